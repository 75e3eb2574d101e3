import iconv from 'iconv-lite';
import { readFiles } from '../testing';

const name = '髙橋①ソ表証券';
const FORMS = {
  'a.csv': `参加者,名称\r\nA,${name}\r\n`,
  'a.jsonl': `{"type":"participant","participant":"A","name":"${name}"}\r\n`,
  'a.json': `[\r\n{"type":"participant",\r\n"participant":"A","name":"${name}"}]`,
};
const table = (...rows) => ['participant,name', ...rows, ''].join('\n');

describe.each(Object.entries(FORMS))('%s', (file, text) => {
  it.each([
    ['utf-8', false],
    ['utf-8', true],
    ['utf-16le', true],
    ['utf-16le', false],
    ['utf-16be', true],
    ['utf-16be', false],
    ['utf-32le', true],
    ['cp932', false],
  ])('is read in %s (byte-order mark: %s)', async (encoding, addBOM) => {
    const { records } = await readFiles({ [file]: iconv.encode(text, encoding, { addBOM }) });
    expect(records).toMatchObject([{ message: { participant: 'A', name } }]);
  });
});

describe('Shift_JIS', () => {
  it('is found when it first shows far into a file, and across chunks', async () => {
    const text = table(
      ...Array(700).fill(`A,${'x'.repeat(100)}`),
      ...Array(1_500).fill(`B,${name.repeat(9)}`),
    );
    const { messages, refusals } = await readFiles({ 'a.csv': iconv.encode(text, 'cp932') });
    expect(refusals).toEqual([]);
    expect(messages.filter((message) => message.name === name.repeat(9))).toHaveLength(1_500);
  });

  it('is found from half-width kana alone', async () => {
    const { messages } = await readFiles({ 'a.csv': iconv.encode(table('A,ﾔﾏﾀﾞｼｮｳｹﾝ'), 'cp932') });
    expect(messages).toMatchObject([{ name: 'ﾔﾏﾀﾞｼｮｳｹﾝ' }]);
  });

  it('with a line of UTF-8 added has that line refused', async () => {
    const bytes = Buffer.concat([
      iconv.encode(table('A,山田証券', 'B,田中銀行'), 'cp932'),
      Buffer.from('C,東京\n'),
    ]);
    expect((await readFiles({ 'a.csv': bytes })).refusals).toMatchObject([{ line: 4, code: 'bad-encoding' }]);
  });
});

describe('another encoding', () => {
  it.each([
    ['windows-1252', 'Crédit Général'],
    ['windows-1252', 'Smith’s'],
    ['euc-jp', '山田証券'],
  ] as const)('is not guessed, and is read when named: %s %s', async (encoding, text) => {
    const files = { 'a.csv': iconv.encode(table(`A,${text}`, 'B,Plain'), encoding) };
    const guessed = await readFiles(files);
    expect(guessed.refusals).toMatchObject([{ line: 2, message: expect.stringContaining('--encoding') }]);
    expect(guessed.messages).toMatchObject([{ name: 'Plain' }]);
    expect((await readFiles(files, { encoding })).messages).toMatchObject([
      { name: text },
      { name: 'Plain' },
    ]);
  });
});

describe('line ends', () => {
  it.each(['\n', '\r\n', '\r'])('%j are counted as an editor does, across chunks', async (end) => {
    // With CR LF, 19 + 17 × 3,854 = 65,537: one line end lies astride the first chunk's last byte.
    const text = [
      'date,open'.padEnd(17),
      ...Array(5_000).fill('2026-06-01,true'),
      '',
      'soon,true',
      '\x1a',
    ].join(end);
    expect((await readFiles({ 'a.csv': text })).refusals).toMatchObject([{ line: 5_003, field: 'date' }]);
  });
});
