import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readLedger } from './ledger';

const folder = mkdtempSync(join(tmpdir(), 'kessai-ledger-'));
afterAll(() => rmSync(folder, { recursive: true }));

const ID = 'delay-penalty/2026-06-01/D1/A/JSCC';

function read(text: string) {
  writeFileSync(join(folder, 'ledger.csv'), text);
  return readLedger(join(folder, 'ledger.csv'));
}

describe('a ledger', () => {
  it('is read with its columns in any order, as a spreadsheet saves it', async () => {
    expect(await read(`\uFEFFAmount;Note;ID;Revision\r\n500;x;${ID};2\r\n\r\n`)).toEqual([
      { id: ID, revision: 2, amount: '500' },
    ]);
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
