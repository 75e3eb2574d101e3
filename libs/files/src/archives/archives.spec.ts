import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { inFolder, readAll, readFiles } from '../testing';

const named = (participant: string) => `participant,name\n${participant},x\n`;
const names = ({ messages }) => messages.map(({ participant }) => participant);
const read = (name: string, bytes: Buffer) => readFiles({ [name]: bytes }, { archives: true });
const XLS = readFileSync(join(__dirname, '../xls/samples/issues.xls'));

function zip(members: Record<string, string | Buffer>, level: 0 | 1 = 1) {
  const entries = Object.entries(members).map(([name, bytes]) => [name, new Uint8Array(Buffer.from(bytes))]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: '2026-06-01' }));
}

/** Changes the last member's entry in the directory, where its flags are at 8, its method at 10 and its size at 24. */
function declaring(place: number, value: number) {
  const bytes = zip({ 'a.csv': named('A'), 'b.csv': named('B') });
  bytes.writeUIntLE(value, bytes.lastIndexOf('PK\x01\x02') + place, place < 24 ? 2 : 4);
  return bytes;
}

describe('an archive or .xls workbook in a folder', () => {
  const files = {
    'a.csv': named('A'),
    'b.zip': zip({ 'b.csv': named('B') }),
    'c.csv.gz': gzipSync(named('C')),
    'd.xls': XLS,
  };

  it('is refused with the way to have it read', async () => {
    const found = await readFiles(files);
    expect(names(found)).toEqual(['A']);
    expect(found.refusals).toMatchObject(
      ['b.zip', 'c.csv.gz', 'd.xls'].map((file) => ({
        file,
        message: expect.stringContaining('--archives'),
      })),
    );
  });

  it('is read when that is asked for', async () => {
    expect((await readFiles(files, { archives: true })).messages).toMatchObject([
      ...[...'ABC'].map((participant) => ({ participant })),
      { security: '1111' },
      { security: '222A' },
    ]);
  });

  it('is read once, when it is named beside its folder', () =>
    inFolder(files, async (folder) => {
      const found = await readAll([folder, join(folder, 'b.zip')]);
      expect(names(found)).toEqual(['A', 'B']);
      expect(found.refusals).toMatchObject([{ file: 'c.csv.gz' }, { file: 'd.xls' }]);
    }));

  it('is read unasked if it is only text under that ending', async () => {
    expect(names(await readFiles({ 'a.xls': 'participant\tname\nA\tx' }))).toEqual(['A']);
  });
});

describe('a zip archive', () => {
  it('is read as a folder is, and places a fault in its member', async () => {
    const found = await read(
      'a.zip',
      zip({
        'day-10.csv': named('C'),
        'day-2.csv': `${named('B')}#REF!,x`,
        'day/a.json': '{"type":"participant","participant":"A"}',
        '__MACOSX/day-2.csv': named('X'),
        'README.md': 'x',
        'scan.pdf': 'x',
      }),
    );
    expect(names(found)).toEqual(['A', 'B', 'C']);
    expect(found.refusals).toMatchObject([{ file: 'a.zip [day-2.csv]', line: 3 }]);
    expect(found.notices).toEqual([expect.stringContaining('a.zip: passed over scan.pdf. In an archive')]);
  });

  it('may name its members in Shift_JIS, where a second byte can be a backslash', async () => {
    const bytes = zip({ 'xxxxxx.csv': 'code,date,price\n1111,2026-06-01,5' }).toString('latin1');
    const renamed = bytes.replaceAll('xxxxxx', iconv.encode('終値表', 'cp932').toString('latin1'));
    const { records } = await read('a.zip', Buffer.from(renamed, 'latin1'));
    expect(records).toMatchObject([
      { origin: { file: expect.stringContaining('a.zip [終値表.csv]') }, message: { kind: 'close' } },
    ]);
  });

  it('may hold a workbook or an archive, but no archive in that', async () => {
    const inner = zip({ 'a.csv': named('A'), 'b.csv.gz': gzipSync(named('B')), 'c.xls': XLS });
    const { messages, refusals } = await read('a.zip', zip({ 'inner.zip': inner }));
    expect(messages).toMatchObject([{ participant: 'A' }, { security: '1111' }, { security: '222A' }]);
    expect(refusals).toMatchObject([
      { file: 'a.zip [inner.zip] [b.csv.gz]', message: expect.stringContaining('nested 2 deep') },
    ]);
  });

  it.each([
    ['has a password', () => declaring(8, 1), 'has a password'],
    ['is packed by another method', () => declaring(10, 9), 'other than Deflate'],
    ['outgrows its declared size', () => declaring(24, 5), 'damaged'],
    ['is packed too tightly', () => declaring(24, 11_000_000), 'over 200 to 1'],
    ['has a wrong checksum', () => declaring(16, 0), 'checksum'],
  ])('gives nothing of a member that %s, and all of the others', async (_, build, cause) => {
    const found = await read('a.zip', build());
    expect(names(found)).toEqual(['A']);
    expect(found.refusals).toMatchObject([
      { file: 'a.zip [b.csv]', message: expect.stringContaining(cause) },
    ]);
  });

  it('gives no early row of a long member that is damaged at its end', async () => {
    const bytes = zip({ 'a.csv': `${named('A')}${'B,x\n'.repeat(50_000)}LAST,x` }, 0);
    bytes.write('LOST', bytes.indexOf('LAST'));
    expect((await read('a.zip', bytes)).records).toMatchObject([{ refusal: { code: 'unreadable-file' } }]);
  });

  it.each([
    ['is empty', () => zip({}), 'nothing to read'],
    ['is an OpenDocument file', () => zip({ mimetype: 'x', 'a.csv': named('A') }), 'no .xlsx workbook'],
    [
      'has too many members',
      () => zip(Object.fromEntries(Array.from({ length: 10_001 }, (_, index) => [`${index}.csv`, ''])), 0),
      'over 10000 members',
    ],
  ])('is refused if it %s', async (_, build, cause) => {
    expect((await read('a.zip', build())).refusals).toMatchObject([
      { message: expect.stringContaining(cause) },
    ]);
  });
});

describe('a gzip file', () => {
  it('is read by the name inside, in any encoding', async () => {
    const { messages } = await read(
      '1111.csv.gz',
      gzipSync(iconv.encode('日付,終値\n2026-06-01,5', 'cp932')),
    );
    expect(messages).toMatchObject([{ security: '1111', value: '5' }]);
  });

  it.each([
    ['is cut short', () => gzipSync(named('A')).subarray(0, -4), 'damaged'],
    ['is packed too tightly', () => gzipSync(named('A') + '\n'.repeat(11_000_000)), 'over 200 to 1'],
  ])('gives nothing if it %s', async (_, build, cause) => {
    expect((await read('a.csv.gz', build())).records).toMatchObject([
      { refusal: { message: expect.stringContaining(cause) } },
    ]);
  });
});

it('an archive with any byte changed is refused or read the same', async () => {
  const files = fc
    .sample(fc.tuple(fc.nat(), fc.nat(255)), { seed: 2, numRuns: 200 })
    .map(([place, byte], index) => {
      const bytes = index % 2 ? zip({ 'a.csv': named('A') }) : gzipSync(named('A'));
      bytes[place % bytes.length] = byte;
      return [`${index}x.zip`, bytes];
    });
  const found = await readFiles(Object.fromEntries(files), { archives: true });
  expect(found.records).toHaveLength(200);
  expect(new Set(names(found))).toEqual(new Set(['A']));
});
