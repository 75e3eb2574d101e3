import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { workbookOf } from '../testing/workbook';
import { readLedger } from './ledger';

const folder = mkdtempSync(join(tmpdir(), 'kessai-ledger-'));
afterAll(() => rmSync(folder, { recursive: true }));

const ID = 'delay-penalty/2026-06-01/D1/A/JSCC';

function read(text: string | Uint8Array) {
  writeFileSync(join(folder, 'ledger.csv'), text);
  return readLedger(join(folder, 'ledger.csv'));
}

describe('a ledger', () => {
  it('is read with its columns in any order, as a spreadsheet saves it', async () => {
    expect(await read(`\uFEFFAmount;Note;ID;Revision\r\n500;x;${ID};2\r\n\r\n`)).toEqual([
      { id: ID, revision: 2, amount: '500' },
    ]);
  });

  it('is read from an archive, unless that holds two', async () => {
    const member = new Uint8Array(Buffer.from(`id,revision,amount\n${ID},1,400`));
    expect(await read(zipSync({ 'a.csv': member }))).toEqual([{ id: ID, revision: 1, amount: '400' }]);
    await expect(read(zipSync({ 'a.csv': member, 'b.csv': member }))).rejects.toThrow(
      'several sheets or files',
    );
  });

  it('is refused if one amount is merged over two payments', async () => {
    const rows = `id,revision,amount\n${ID},1,400\n${ID.replace('D1', 'D2')},1`;
    await expect(read(workbookOf({ A: rows }, 'C2:C3'))).rejects.toThrow(
      'line 3: amount is in a cell merged',
    );
  });

  it('may be empty', async () => {
    expect(await read('id,revision,amount\n')).toEqual([]);
  });

  it.each([
    ['id,revision,delta\n', 'has no header with id, revision and amount'],
    [`id,revision,amount\n${ID},1,400\n${ID},2,100`, /line 3: id is .* again/],
    [`id,revision,amount\n${ID},1,1,400`, 'line 2: It has more cells'],
    [`id,revision,amount\n${ID},1,4.0E+2`, 'line 2: amount is "4.0E+2"'],
    [`id,revision,amount\n${ID},0,400`, 'line 2: revision is "0"'],
    ['id,revision,amount\n17,1,400', 'line 2: id is "17"'],
  ])('is refused whole for %j', async (text, fault) => {
    await expect(read(text)).rejects.toThrow(fault);
  });
});
