import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { INPUTS, validateInput } from '@kessai/contracts';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { NoInputError, readInputs, templateFor } from '.';
import { inFolder, readAll, readFiles } from './testing';

const named = (participant) => `${JSON.stringify({ type: 'participant', participant })}\n`;
const names = ({ messages }) => messages.map(({ participant }) => participant);

describe('a folder', () => {
  it('is read in name order, numbers by value, with its subfolders', async () => {
    const files = {
      'day-10.jsonl': named('D'),
      'day-2.jsonl': named('C'),
      'b/x.JSONL': named('B'),
      'a.json': named('A'),
    };
    expect(names(await readFiles(files))).toEqual(['A', 'B', 'C', 'D']);
  });

  it('has its hidden files, lock files and prose passed over, and other files named', async () => {
    const read = await readFiles({
      'a.jsonl': named('A'),
      '.b.jsonl': named('B'),
      '~$c.xlsx': 'x',
      'README.md': 'x',
      'd.dat': 'x',
    });
    expect([names(read), read.refusals]).toEqual([['A'], []]);
    expect(read.notices).toEqual([expect.stringContaining('passed over d.dat. In a folder, only')]);
  });

  it('is read once despite a link to itself, and without what is excluded', () =>
    inFolder({ 'a.jsonl': named('A'), 'out/b.jsonl': named('B') }, async (folder) => {
      symlinkSync(folder, join(folder, 'loop'));
      expect(names(await readAll([folder], { exclude: [join(folder, 'out')] }))).toEqual(['A']);
    }));

  it('with nothing to read is an error', () =>
    expect(readFiles({ 'README.md': '' })).rejects.toThrow(NoInputError));
});

describe('readInputs', () => {
  it('finds a missing path before it gives anything', () =>
    inFolder({ 'a.jsonl': named('A') }, async (folder) => {
      const first = readInputs([folder, join(folder, 'gone.csv')]).next();
      await expect(first).rejects.toThrow(NoInputError);
      await expect(first).rejects.toThrow('gone.csv does not exist');
    }));

  it('gives a large file in small chunks, with progress over all files', () => {
    const large = named('A').repeat(10_000);
    return inFolder({ 'a.jsonl': large, 'b.jsonl': named('B') }, async (folder) => {
      const sizes: number[] = [];
      const progress: any[] = [];
      for await (const records of readInputs([folder], { onProgress: (step) => progress.push(step) }))
        sizes.push(records.length);
      expect(sizes.reduce((total, size) => total + size)).toBe(10_001);
      expect(Math.max(...sizes)).toBeLessThan(2_000);
      const bytesInAll = large.length + named('B').length;
      expect(progress.at(-1)).toEqual({ file: join(folder, 'b.jsonl'), bytesRead: bytesInAll, bytesInAll });
      const counts = progress.map(({ bytesRead }) => bytesRead);
      expect(counts).toEqual(counts.toSorted((first, second) => first - second));
    });
  });

  it.each([
    ['a.csv', '%PDF-1.7', 'is a PDF'],
    ['a.xls', '<html><table>', 'HTML or XML'],
    ['a.csv', Buffer.alloc(100), 'not text'],
    ['a.csv', 'Dear colleague,\nhere are the figures.\n', 'No header'],
  ])('refuses %s, which it cannot read, once and goes on', async (name, content, remedy) => {
    const read = await readFiles({ [name]: content, 'b.jsonl': named('B') });
    expect(read.refusals).toMatchObject([{ file: name, line: 1, message: expect.stringContaining(remedy) }]);
    expect(names(read)).toEqual(['B']);
  });

  it('says that a file is empty, or only a header', async () => {
    const { notices } = await readFiles({ 'a.csv': '\n', 'b.csv': 'date,open\n' });
    expect(notices).toEqual(['a.csv: the file is empty.', 'b.csv: there is a header and no row under it.']);
  });

  it.each([
    ['a.jsonl', `${named('A')}${named('x'.repeat(3_000_000))}${named('B')}`],
    ['a.json', `[${named('A')},${named('x'.repeat(3_000_000))},${named('B')}]`],
    ['a.csv', `participant\n"${'x,'.repeat(1_500_000)}\nA\nB`],
  ])('refuses an overlong line of %s, keeping only its start', async (name, content) => {
    const read = await readFiles({ [name]: content });
    expect([names(read), read.refusals]).toMatchObject([['A', 'B'], [{ line: 2, code: 'too-large' }]]);
    expect((read.records.find(({ refusal }) => refusal) as any).original.length).toBe(1_000);
  });
});

describe('a template', () => {
  it.each(Object.keys(INPUTS))('for %s reads back as one message', async (type) => {
    const { messages, refusals, notices } = await readFiles({ 'a.txt': templateFor(type as any) });
    expect({ messages, refusals, notices }).toMatchObject({
      messages: [{ type }],
      refusals: [],
      notices: [],
    });
  });

  it.each(Object.keys(INPUTS))('for %s says the same in Japanese', async (type) => {
    const read = (japanese: boolean) =>
      readFiles({ 'a.txt': templateFor(type as keyof typeof INPUTS, { japanese }) });
    expect((await read(true)).messages).toEqual((await read(false)).messages);
  });

  it('parts a list with bars', () => expect(templateFor('jgb-agreement')).toContain(',A|B,'));
});

describe('any damage to a file', () => {
  const types = Object.keys(INPUTS) as any[];
  const samples = [
    ...types.map((type) => Buffer.from(templateFor(type))),
    iconv.encode('銘柄コード,日付,終値\r\n"1111","令和8年6月1日","1,234"\r\n2222,2026/6/1,5\r\n', 'cp932'),
    iconv.encode('date\topen\n2026-06-01\ttrue\n', 'utf-16le', { addBOM: true }),
    Buffer.from(`{"data":[\n${named('A')},${named('B')}],"x":[1]}`),
  ];

  it('gives valid messages and placed refusals, and never throws', async () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('"",,\n\r[]{}\\\t0-')));
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.array(byte, { maxLength: 3 })), { maxLength: 5 });
    const sample = fc.oneof(fc.constantFrom(...samples), fc.constantFrom(...samples.slice(-3)));
    const damaged = fc
      .sample(fc.tuple(sample, edits), { seed: 8, numRuns: 600 })
      .map(([original, changes], index) => {
        const bytes = [...original];
        for (const [place, removed, added] of changes) bytes.splice(place % bytes.length, removed, ...added);
        return [`${index}x.txt`, Buffer.from(bytes)];
      });
    const { messages, refusals } = await readFiles(Object.fromEntries(damaged));
    expect(Math.min(messages.length, refusals.length)).toBeGreaterThan(100);
    for (const message of messages) {
      expect(validateInput(JSON.parse(JSON.stringify(message)))).toEqual({ ok: true, value: message });
    }
    for (const { line, column, message } of refusals) {
      expect(line).toBeGreaterThan(0);
      expect(`${column}${message}`).not.toMatch(/[\p{Cs}\0]/u);
    }
  });
});
