import fc from 'fast-check';
import { readFiles } from '../testing';
import { DocumentCutter } from './document-cutter';

const A = { type: 'participant', participant: 'A', name: 'a "]}," \\' };
const B = { type: 'jgb-agreement', parties: ['A', 'B'], scheme: 'none' };
const [a, b] = [A, B].map((message) => JSON.stringify(message));
const pretty = (value) => JSON.stringify(value, null, 2);

describe('JSON', () => {
  it.each([
    ['lines', `${a}\n\n${b}`, [1, 3]],
    ['lines of joined files', `\ufeff${a}\n\ufeff${b}\n`, [1, 2]],
    ['an array on one line', `[${a},${b}]`, [1, 1]],
    ['an indented array', pretty([A, B]), [2, 7]],
    ['indented objects', `${pretty(A)}\n${pretty(B)}`, [1, 6]],
    ['a wrapped list', pretty({ count: 2, messages: [A, B] }), [4, 9]],
  ])('is read as %s, whatever the ending', async (_, text, lines) => {
    for (const file of ['a.json', 'a.jsonl', 'a.txt']) {
      const { records, messages } = await readFiles({ [file]: text });
      expect(messages).toMatchObject([A, B]);
      expect(records.map(({ origin }) => origin.line)).toEqual(lines);
    }
  });

  it.each([
    [`{"type":"price",\n${a}\n${b}`, 1, 'not-json'],
    [`${a}\n{"type":"clock","time":"2026-06-01 14:00"}\n${b}`, 2, 'invalid-field'],
    [`[${a},\n{"type":"clock","time":oops},\n${b}]`, 2, 'not-json'],
    [`[${a},\n7,${b}]`, 2, 'not-an-object'],
    [`[${a},${b},\n7]`, 2, 'not-an-object'],
    [
      `[${a},\n{"type":"reference-rate","date":"2026-06-01","rate":0.10000000000000000001},${b}]`,
      2,
      'invalid-field',
    ],
    [`[${a},${b},\n{"type":"pri`, 2, 'not-json'],
    [`[${a},\n${b}`, 2, 'not-json'],
  ])('loses only the bad item of %s', async (text, line, code) => {
    const { messages, refusals } = await readFiles({ 'a.json': text });
    expect({ messages, refusals }).toMatchObject({ messages: [A, B], refusals: [{ line, code }] });
  });

  it('keeps the text of a refused line', async () => {
    const [record] = (await readFiles({ 'a.jsonl': '{"type":"株"}\r\n' })).records as any;
    expect(Buffer.from(record.original).toString()).toBe('{"type":"株"}');
  });

  it("takes a missing type from the option, else the file's name", async () => {
    const files = { 'reference-rates.jsonl': '{"date":"2026-06-01","rate":1,"open":true}' };
    expect((await readFiles(files)).messages).toMatchObject([{ type: 'reference-rate' }]);
    expect((await readFiles(files, { type: 'calendar-day' })).messages).toMatchObject([
      { type: 'calendar-day' },
    ]);
  });

  it('tells of an unknown field once', async () => {
    const line = `${JSON.stringify({ ...A, data: [{}] })}\n`;
    const { notices, messages } = await readFiles({ 'a.jsonl': line + line, 'b.jsonl': line });
    expect(messages).toEqual([A, A, A]);
    expect(notices).toEqual(['a.jsonl: ignored the field "data", which participant does not have.']);
  });

  it('is cut into the same items wherever its chunks end', () => {
    const items = fc.array(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 2 })), { maxLength: 4 });
    fc.assert(
      fc.property(items, fc.integer({ min: 1, max: 9 }), (data, size) => {
        const text = pretty({ data });
        const cutter = new DocumentCutter();
        const chunks = text.match(new RegExp(`[^]{1,${size}}`, 'g'))!;
        const pieces = [...chunks.flatMap((chunk) => cutter.write(chunk)), ...cutter.end()];
        expect(pieces.map((piece) => JSON.parse(piece.text))).toEqual([
          ...JSON.parse(text).data,
          { data: [] },
        ]);
      }),
      { seed: 3, numRuns: 200 },
    );
  });
});
