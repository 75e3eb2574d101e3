import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { readFiles } from '../testing';

const STYLE = { date: 1, dateTime: 2, percent: 3, nineDigits: 4, era: 5, time: 6, yen: 7 };
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000000000"/>
  <numFmt numFmtId="165" formatCode="[$-411]ggge&quot;年&quot;m&quot;月&quot;d&quot;日&quot;"/>
  <numFmt numFmtId="166" formatCode="#,##0&quot; yen&quot;;[Red]\\-#,##0"/></numFmts>
  <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs>${[0, 14, 22, 10, 164, 165, 20, 166].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`;

const number = (stored, style = 0) => `<c s="${style}"><v>${stored}</v></c>`;
const cell = (content) =>
  content.startsWith('<') ? content : `<c t="inlineStr"><is><t>${content}</t></is></c>`;
const row = (line, ...cells) => `<row r="${line}">${cells.map(cell).join('')}</row>`;

function partsOf(sheets: Record<string, string>, { strings = '', properties = '', merges = '' } = {}) {
  const names = Object.keys(sheets);
  const mergeCells = merges.replace(/\S+/g, '<mergeCell ref="$&"/>');
  return {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/>${names.map((name, index) => `<sheet name="${name}" r:id="r${index}" state="${name === 'old' ? 'hidden' : 'visible'}"/>`).join('')}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, index) => `<Relationship Id="r${index}" Type="x/worksheet" Target="worksheets/${index}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml': STYLES,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      names.map((name, index) => [
        `xl/worksheets/${index}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData><mergeCells>${mergeCells}</mergeCells></worksheet>`,
      ]),
    ),
  };
}

function packed(parts: Record<string, string | Buffer>) {
  const files = Object.entries(parts).map(([name, xml]) => [name, new Uint8Array(Buffer.from(xml))]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1, mtime: '2026-06-01' }));
}

const workbook = (...contents: Parameters<typeof partsOf>) => packed(partsOf(...contents));
const read = (...parts: Parameters<typeof workbook>) => readFiles({ 'a.xlsx': workbook(...parts) });
const RATES = row(1, 'date', 'rate') + row(2, number(46174, STYLE.date), number('0.1'));

describe('a workbook', () => {
  // 2026-06-01 is day 46,174: 25,569 to 1970, then 56 × 365 + 14 leap days + 151.
  it.each([
    ['price', 'date', number(46174, STYLE.era), '2026-06-01'],
    ['price', 'date', number(20260601), '2026-06-01'],
    ['price', 'time', number('46174.583333333336', STYLE.dateTime), '2026-06-01T14:00:00+09:00'],
    ['price', 'time', number(46174, STYLE.dateTime), '2026-06-01T00:00:00+09:00'],
    ['price', 'value', number('99.989999999999995'), '99.99'],
    ['price', 'value', number('1.23456789012E+11', STYLE.yen), '123456789012'],
    ['price', 'value', '<c><f>A1*2</f><v>12.5</v></c>', '12.5'],
    ['price', 'security', number(3990067, STYLE.nineDigits), '003990067'],
    ['directive', 'percent', number('7.0000000000000007E-2', STYLE.percent), '7'],
    ['directive', 'from', number('0.6875', STYLE.time), '16:30'],
    ['price', 'cancelled', '<c t="b"><v>1</v></c>', true],
  ])('gives %s.%s from %s', async (type, field, stored, value) => {
    const kind = type === 'price' ? 'close' : 'no-fail';
    const cells = { type, security: '1111', date: '2026-06-02', kind, value: '1', [field]: stored };
    const { records } = await read({
      Sheet1: row(1, ...Object.keys(cells)) + row(2, ...Object.values(cells)),
    });
    expect(records).toMatchObject([{ message: { [field]: value } }]);
  });

  it('may count its days from 1904, which is 1,462 days later', async () => {
    const { messages } = await read(
      { Sheet1: RATES.replace('46174', '44712') },
      { properties: 'date1904="1"' },
    );
    expect(messages).toMatchObject([{ date: '2026-06-01' }]);
  });

  it('gives shared text without its furigana, and keeps columns in place across gaps', async () => {
    const strings = '<si><r><t>山田</t></r><r><t>&amp;証券</t></r><rPh><t>ヤマダ</t></rPh></si>';
    const rows = row(1, 'participant', 'code', 'name') + row(2, 'A', '<c r="C2" t="s"><v>0</v></c>');
    expect((await read({ Sheet1: rows }, { strings })).messages).toEqual([
      { type: 'participant', participant: 'A', name: '山田&証券' },
    ]);
  });

  it('gives escaped characters, in shared text and in the results of formulas', async () => {
    const rows =
      row(1, 'participant', 'name') +
      row(2, '<c t="str"><f>B1</f><v>A_x002d_1</v></c>', 'a_x005F_x0041__x3042_');
    expect((await read({ Sheet1: rows })).messages).toMatchObject([
      { participant: 'A-1', name: 'a_x0041_あ' },
    ]);
  });

  it.each([
    ['utf-16le', true],
    ['utf-16be', true],
    ['utf-16le', false],
  ] as const)('may be in %s, with a byte-order mark: %s', async (encoding, addBOM) => {
    const parts = Object.entries(partsOf({ Sheet1: RATES })).map(([name, xml]) => [
      name,
      iconv.encode(xml, encoding, { addBOM }),
    ]);
    const { records } = await readFiles({ 'a.xlsx': packed(Object.fromEntries(parts)) });
    expect(records).toMatchObject([{ message: { date: '2026-06-01', rate: '0.1' } }]);
  });

  it('has its parts wherever its relationships say', async () => {
    const link = (kind, target) => `<Relationship Id="${kind}" Type="x/${kind}" Target="${target}"/>`;
    const book = packed({
      '_rels/.rels': `<a>${link('officeDocument', '/book/main.xml')}</a>`,
      'book/main.xml':
        '<workbook><sheet name="a" r:id="worksheet"/><sheet name="b" r:id="chartsheet"/></workbook>',
      'book/_rels/main.xml.rels': `<a>${link('worksheet', '../My%20Sheet.xml')}${link('styles', 'look.xml')}${link('chartsheet', 'c.xml')}</a>`,
      'book/look.xml': STYLES,
      'my sheet.xml': `<worksheet>${RATES}</worksheet>`,
    });
    expect((await readFiles({ 'a.xlsx': book })).records).toMatchObject([
      { message: { date: '2026-06-01' } },
    ]);
  });

  it.each([
    [number('1234567890123450000'), 'rate', 'digits may be lost'],
    ['<c t="e"><v>#DIV/0!</v></c>', 'rate', "spreadsheet's error"],
    ['<c><f>A1</f></c>', 'B', 'no saved result'],
  ])('has %s refused by its row number', async (stored, column, cause) => {
    const { messages, refusals } = await read({ Sheet1: RATES + row(9, '2026-06-02', stored) });
    expect(messages).toHaveLength(1);
    expect(refusals).toMatchObject([
      { file: 'a.xlsx', line: 9, column, message: expect.stringContaining(cause) },
    ]);
  });

  it('is read sheet by sheet, passing over hidden ones and notes', async () => {
    const participants = row(1, 'participant', 'desk') + row(2, 'A') + row(3, '#REF!');
    const { messages, refusals, notices } = await read({
      Cover: row(1, 'June'),
      Rates: RATES,
      old: RATES,
      Participants: participants,
    });
    expect(messages).toMatchObject([{ type: 'reference-rate' }, { type: 'participant' }]);
    expect(refusals).toMatchObject([{ file: 'a.xlsx [Participants]', line: 3 }]);
    expect(notices).toEqual([
      expect.stringContaining('hidden sheet "old"'),
      expect.stringContaining('[Cover]: passed over'),
    ]);
  });

  it.each([
    [
      'unpacks to far more than its size',
      () => workbook({ Sheet1: '<row/>'.repeat(2_000_000) }),
      'more than is allowed',
    ],
    [
      'has an endless cell',
      () => workbook({ Sheet1: row(1, 'x'.repeat(2_000_000)) }),
      'more than is allowed',
    ],
    ['nests without end', () => workbook({ Sheet1: '<a>'.repeat(100) }), 'nests too deeply'],
    ['is cut short', () => workbook({ Sheet1: RATES }).subarray(0, 500), 'damaged'],
    ['has no table', () => workbook({ One: row(1, 'June'), Two: '' }), 'No sheet has a header'],
    [
      'lacks a sheet',
      () => packed({ ...partsOf({ Sheet1: RATES }), 'xl/_rels/workbook.xml.rels': '<a/>' }),
      'Sheet1 is missing',
    ],
  ])('is refused if it %s', async (_, build, cause) => {
    const { records } = await readFiles({ 'a.xlsx': build() });
    expect(records).toMatchObject([
      { refusal: { code: 'unreadable-file', message: expect.stringContaining(cause) } },
    ]);
  });

  it('is refused if a part outgrows the size that it declares', async () => {
    const bytes = workbook({ Sheet1: RATES });
    bytes.writeUInt32LE(10, bytes.lastIndexOf('PK\x01\x02') + 24);
    expect((await readFiles({ 'a.xlsx': bytes })).records).toMatchObject([
      { refusal: { code: 'unreadable-file' } },
    ]);
  });

  it('with any byte changed is refused or read the same', async () => {
    const files = fc
      .sample(fc.tuple(fc.nat(), fc.nat(255)), { seed: 5, numRuns: 150 })
      .map(([place, byte], index) => {
        const bytes = workbook({ Sheet1: RATES });
        bytes[place % bytes.length] = byte;
        return [`${index}.xlsx`, bytes];
      });
    const { records, messages } = await readFiles(Object.fromEntries(files));
    expect(new Set(records.map(({ origin }) => origin.file)).size).toBe(150);
    for (const message of messages)
      expect(message).toEqual({ type: 'reference-rate', date: '2026-06-01', rate: '0.1' });
  });
});

describe('a merged cell', () => {
  const prices = row(1, 'code', 'date', 'exchange', 'close') + row(2, '1111', '2026-06-01', '名証', '5');

  it('has its value in each of its rows, whatever it hides, and in no later one', async () => {
    const rows =
      prices + row(3, '2222', '', '', '6') + row(4, '3333', '', '福証', '7') + row(5, '4444', '', '', '8');
    expect((await read({ Sheet1: rows }, { merges: 'C2:C4 B2:B5' })).messages).toMatchObject(
      ['nagoya', 'nagoya', 'nagoya', 'tokyo'].map((exchange) => ({ date: '2026-06-01', exchange })),
    );
  });

  it('makes no second fact of a row that is two lines high', async () => {
    const { records } = await read({ Sheet1: prices + row(3, '') }, { merges: 'A2:A3 B2:B3 C2:C3 D2:D3' });
    expect(records).toMatchObject([{ message: { security: '1111' } }]);
  });

  it('makes no header of a title across the columns', async () => {
    const rows = row(1, '終値') + row(3, 'code', 'date', 'close') + row(4, '1111', '2026-06-01', '5');
    expect((await read({ Sheet1: rows }, { merges: 'A1:C2' })).records).toMatchObject([
      { message: { value: '5' } },
    ]);
  });

  it('completes the lower row of a header of two', async () => {
    const rows =
      row(1, 'コード', '日付', '四本値') +
      row(2, '', '', '始値', '終値') +
      row(3, '1111', '2026-06-01', '4', '5');
    const { records } = await read({ Sheet1: rows }, { merges: 'A1:A2 B1:B2 C1:D1' });
    expect(records).toMatchObject([{ message: { security: '1111', value: '5' } }]);
  });

  it('may give two rows one price, but not one amount', async () => {
    const shared = await read({ Sheet1: prices + row(3, '2222', '2026-06-01') }, { merges: 'D2:D3' });
    expect(shared.messages).toMatchObject([{ value: '5' }, { value: '5' }]);
    const rows =
      row(1, 'tradeId', 'date', 'unsettled') + row(2, 'T1', '2026-06-01', '500') + row(3, 'T2', '2026-06-01');
    expect((await read({ Sheet1: rows }, { merges: 'C2:C3' })).records).toMatchObject([
      { message: { tradeId: 'T1', unsettled: '500' } },
      { origin: { line: 3, column: 'unsettled' }, refusal: { message: expect.stringContaining('Unmerge') } },
    ]);
  });

  it('is found wherever the chunks of a long sheet end', async () => {
    const lines = Array.from({ length: 2_000 }, (_, index) => 2 + 2 * index);
    const rows = lines.map((line) => row(line, `A${line}`, 'x') + row(line + 1, `B${line}`));
    const merges = lines.map((line) => `B${line}:B${line + 1}`).join(' ');
    const { messages } = await read({ Sheet1: row(1, 'participant', 'name') + rows.join('') }, { merges });
    expect(messages.filter(({ name }) => name === 'x')).toHaveLength(4_000);
  });
});
