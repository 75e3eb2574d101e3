import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { type Row, tablesIn } from '..';
import { readAll, readFiles } from '../testing';

// samples/make.py says what each cell holds.
const sample = (name: string) => join(__dirname, 'samples', name);
const readBytes = (bytes: Buffer) => readFiles({ 'a.xls': bytes }, { archives: true });

async function sheetsOf(name: string) {
  const sheets: Record<string, Row[]> = {};
  for await (const { titles, rows } of tablesIn(sample(name), { countHeadings: () => 0 })) {
    for await (const some of rows) (sheets[titles[0]!] ??= []).push(...some);
  }
  return sheets;
}

describe.each(['xlwt.xls', 'libreoffice.xls'])('%s', (name) => {
  it('gives its visible sheets', async () => {
    expect(Object.keys(await sheetsOf(name))).toEqual(['数値', '数式', '結合', '長文']);
  });

  it('gives each cell as it was typed, in its row and column', async () => {
    expect((await sheetsOf(name))['数値']).toMatchObject([
      { line: 1, cells: ['100', '-7', '1234.56', '0.1', `0.${'3'.repeat(15)}`, '123456789012', '1.5E+18'] },
      { line: 2, cells: ['7%', '003990067', '1234.5'] },
      { line: 3, cells: ['2026-06-01', '2026-06-01 14:05:00', 'TRUE', 'FALSE', '#DIV/0!'] },
      { line: 5, cells: ['', '', '見本', 'café'] },
    ]);
  });

  it('fills a merged cell downwards only', async () => {
    expect((await sheetsOf(name))['結合']).toMatchObject([
      { cells: ['約定一覧'] },
      { cells: ['2026-06-01', 'T1', '5'] },
      { cells: ['2026-06-01', 'T2', '6'], merged: [0] },
    ]);
  });

  it('joins strings that run over several records', async () => {
    const texts = (await sheetsOf(name))['長文']!.map(({ text }) => text);
    expect(texts).toEqual(['a'.repeat(9000), 'あ'.repeat(5000), 'end']);
  });
});

describe('an .xls workbook', () => {
  it('gives the saved results of formulas, and refuses a formula with none', async () => {
    expect((await sheetsOf('formulas.xls')).Sheet).toMatchObject([
      { cells: ['21', '42', 'D-21', '', 'TRUE', '#DIV/0!'] },
    ]);
    expect((await sheetsOf('xlwt.xls'))['数式']).toMatchObject([
      { fault: { column: 'B', refusal: { message: expect.stringContaining('no saved result') } } },
    ]);
  });

  it('may count its days from 1904', async () => {
    expect((await sheetsOf('issues.xls')).Sheet1![1]!.cells[0]).toBe('2026-06-01');
  });

  it("is read as JPX's list of issues", async () => {
    expect((await readAll([sample('issues.xls')])).records).toMatchObject([
      { message: { security: '1111', name: '見本水産', kind: 'stock', tickTable: 'topix500' } },
      { message: { security: '222A', name: '見本電機', kind: 'stock', tickTable: 'standard' } },
    ]);
  });

  // In xlwt's file the workbook starts at byte 512, with a record of 20 bytes, and the allocation table follows it.
  it.each<[string, (bytes: Buffer) => unknown, string]>([
    ['has a password', (bytes) => bytes.writeUInt16LE(0x2f, 512 + 20), 'has a password'],
    ['is of Excel 95', (bytes) => bytes.writeUInt16LE(0x500, 512 + 4), 'Excel 97 or later'],
    [
      'has a chain with no end',
      (bytes) => bytes.writeInt32LE(0, 512 * (bytes.readInt32LE(76) + 1) + 4),
      'loop',
    ],
  ])('is refused if it %s', async (_, spoil, cause) => {
    const bytes = readFileSync(sample('xlwt.xls'));
    spoil(bytes);
    expect((await readBytes(bytes)).records).toMatchObject([
      { refusal: { code: 'unreadable-file', message: expect.stringContaining(cause) } },
    ]);
  });

  it.each([8, 600, 3_000])('is refused if it is cut short at %d bytes', async (length) => {
    const { records } = await readBytes(readFileSync(sample('issues.xls')).subarray(0, length));
    expect(records).toMatchObject([{ refusal: { message: expect.stringContaining('cut short') } }]);
  });

  it('with any bytes changed is read or refused, and never throws', async () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 255))), {
      minLength: 3,
    });
    const files = fc.sample(edits, { seed: 3, numRuns: 300 }).map((changes, index) => {
      const bytes = readFileSync(sample('issues.xls'));
      for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
      return [`${index}x.xls`, bytes];
    });
    const { messages, refusals } = await readFiles(Object.fromEntries(files), { archives: true });
    expect(Math.min(messages.length, refusals.length)).toBeGreaterThan(50);
  });
});
