import iconv from 'iconv-lite';
import { Overrides } from '..';
import { readFiles } from '../testing';

const csv = (...lines) => readFiles({ 'a.csv': lines.join('\n') });
const REQUIRED = '基準日,参加者,用途,所要額';
const requirement = (amount, participant = 'A') => `2026/6/1,${participant},清算基金,${amount}`;
const HELD = '基準日,参加者,用途,銘柄コード,数量';
const holding = (quantity, security = '9999') => `2026/6/1,A,清算基金,${security},${quantity}`;
const trades = (face = '額面', amount = '受渡金額') =>
  `約定番号,銘柄コード,渡方,受方,約定日,受渡日,${face},${amount}`;
const TRADE = 'T1,JGB1,A,B,2026/5/29,2026/6/2,500,499';
const amounts = ({ messages }) => messages.map(({ amount }) => amount);

function expectUnclear({ messages, refusals }) {
  expect(messages).toEqual([]);
  expect(refusals[0]).toMatchObject({ code: 'unclear-unit', message: expect.stringContaining('--column') });
}

describe('a unit for a table with one sum of money', () => {
  it('is applied, and a notice says so', async () => {
    const text = `清算基金所要額一覧,,,（単位：千円）\r\n${REQUIRED}\r\n${requirement('"450,000"')}`;
    const read = await readFiles({ 'a.csv': iconv.encode(text, 'cp932') });
    expect(amounts(read)).toEqual(['450000000']);
    expect(read.notices).toContain(
      'a.csv: applied the unit "千円" in line 1 to 所要額: its figures are multiplied by 1,000.',
    );
  });

  const NOTES = [
    ['単位：百万円', 6],
    ['単位,千円', 3],
    ['【単位：億円】', 8],
    ['（十億円）', 9],
    ['(万円)', 4],
    ['単位：千', 3],
    ['Unit: 1000', 3],
    ['"(in 1,000s)"', 3],
    ['（単位：千円／％）', 3],
    ['"単位：1,000円"', 3],
    ['単位：100万円', 6],
    ['※金額は千円単位です。', 3],
    ['（注）所要額は百万円単位', 6],
    ['注1：単位は千円', 3],
    ['（単位：千円、千円未満切捨て）', 3],
    ['(In thousands of yen)', 3],
    ['Requirements (JPY millions)', 6],
    ['Unit: billion yen', 9],
    ['All amounts are in JPY mn', 6],
    ["(¥'000)", 3],
    ['(JPY 000s)', 3],
    ['(in millions)', 6],
    ['ﾀﾝｲ:ｾﾝｴﾝ', 3],
    ['(ﾋﾔｸﾏﾝｴﾝ)', 6],
    ['単位：オクエン', 8],
    ['JPY mn', 6],
    ['k JPY', 3],
    ['（単位：円）', 0],
    ['7203.T 株価 7203.T JPY export-a1e3f', 0],
    ['ｾﾝﾀｰ ｴﾝｼﾞﾆｱﾘﾝｸﾞ 御中', 0],
    ['Participant: MN (JPY T+1) yyyy-mm-dd', 0],
    ['※1億円以上の参加者を記載', 0],
    ['Note: over 5 million yen only', 0],
    ['千葉支店 百十四銀行 御中', 0],
  ] as const;

  it.each(NOTES)('%s adds %d zeros, as a title and as a footnote', async (note, zeros) => {
    for (const read of [
      await csv(note, REQUIRED, requirement(45)),
      await csv(REQUIRED, requirement(45), note),
    ]) {
      expect([amounts(read), read.refusals]).toEqual([[`45${'0'.repeat(zeros)}`], []]);
    }
  });

  it.each([
    '所要額（千円）',
    '所要額[単位:千円]',
    '所要額 千円',
    'amount_thousands',
    "Amount (JPY '000)",
    '所要額(千円・税込)',
  ])('is taken from the heading %s, and keeps a fraction exact', async (heading) => {
    expect(amounts(await csv(`基準日,参加者,用途,${heading}`, requirement('1.007')))).toEqual(['1007']);
  });

  it("is taken from a second row of the header, a cell beside it, or the file's name", async () => {
    expect(amounts(await csv(REQUIRED, ',,,（千円）', requirement(45)))).toEqual(['45000']);
    expect(amounts(await csv(`${REQUIRED},（単位：千円）`, requirement(45)))).toEqual(['45000']);
    expect(amounts(await readFiles({ '所要額(千円).csv': `${REQUIRED}\n${requirement(45)}` }))).toEqual([
      '45000',
    ]);
  });

  it('reaches the first of more rows than memory holds, from a footnote', async () => {
    const rows = Array.from(
      { length: 5_000 },
      (_, n) => `${requirement(n % 2 ? n : `"${n}"`, `P${n}`)},${'x'.repeat(900)}`,
    );
    const read = await csv(`${REQUIRED},memo`, ...rows, '（単位：千円）');
    expect(read.messages).toHaveLength(5_000);
    expect(amounts(read).every((amount, n) => amount === String(n * 1000))).toBe(true);
    expect(read.records.at(-1)?.origin.line).toBe(5_001);
  });

  it.each([
    ['another currency', ['(In thousands of dollars)', REQUIRED, requirement(45)]],
    ['another currency, in Japanese', ['単位：千ドル', REQUIRED, requirement(45)]],
    ['dollars', ['（単位：米ドル）', REQUIRED, requirement(45)]],
    ['dollars in the heading', [`${REQUIRED}(USD)`, requirement(45)]],
    ['a unit that is not known', ['単位：K円', REQUIRED, requirement(45)]],
    ['a unit after a year', ['June 2026 JPY mn', REQUIRED, requirement(45)]],
    ['a rounding alone', [REQUIRED, requirement(45), '※千円未満切捨て']],
    ['something that is no column', [REQUIRED, requirement(45), '※手数料は千円単位']],
    ['two units', ['単位：千円', REQUIRED, requirement(45), '単位：百万円']],
    ['ones and thousands', ['単位：円', REQUIRED, requirement(45), '単位：千円']],
    ['a heading that says otherwise', ['単位：千円', `${REQUIRED}(円)`, requirement(45)]],
    ['a place among the lines', [REQUIRED, requirement(45), '（単位：千円）', requirement(6, 'B')]],
    ['a column of its own', [`${REQUIRED},単位`, `${requirement(45)},千円`]],
    ['a column of its own that is not known', [`${REQUIRED},通貨`, `${requirement(45)},TJPY`]],
    ['a total', [REQUIRED, requirement(45000), '合計（千円）,,,45']],
    ['shares in the heading of yen', [`${REQUIRED}(千株)`, requirement(45)]],
  ])('is refused with %s', async (_, lines) => expectUnclear(await csv(...lines)));

  it.each([
    'TJPY',
    'Requirements in TJPY',
    'JPY tn',
    'Table 3 k JPY',
    'Q1 thousands of yen',
    '所要額 20260601千円',
    '所要額 百万',
    'JPY 10^6',
    'Scale: 1/1000',
    '1000円',
    '下3桁省略',
    '100 million yen',
    'JPY 100mn',
    'Amounts: 1000 JPY',
    'ｾﾝｴﾝﾐﾏﾝｷﾘｽﾃ',
    'JPY B account',
    '単位：円 TJPY',
  ])('is refused under the title %s, which may state a scale', async (title) =>
    expectUnclear(await csv(title, REQUIRED, requirement(45))),
  );

  it('refuses a cell that says yen in a column of thousands', async () => {
    const read = await csv('単位：千円', REQUIRED, requirement('450円'), requirement(6, 'B'));
    expect([amounts(read), read.refusals]).toMatchObject([['6000'], [{ line: 3, column: '所要額' }]]);
  });

  it('is settled by --column, which otherwise keeps the unit of the heading', async () => {
    const read = (text, ...column) =>
      readFiles({ 'a.csv': text }, { overrides: new Overrides([column as any]) });
    expect(
      amounts(await read(`${REQUIRED}\n${requirement(45)}\n※千円未満切捨て`, '所要額', 'amount(円)')),
    ).toEqual(['45']);
    expect(
      amounts(await read(`基準日,参加者,用途,担保(千円)\n${requirement(45)}`, '担保', 'amount')),
    ).toEqual(['45000']);
  });
});

describe('a unit for a table with several figures', () => {
  it.each([
    [[trades('額面(百万円)'), TRADE], '500000000', '499'],
    [['※額面は百万円単位', trades(), TRADE], '500000000', '499'],
    [['（単位：額面 億円、受渡金額 百万円）', trades(), TRADE], '50000000000', '499000000'],
    [['額面・受渡金額は百万円単位', trades(), TRADE], '500000000', '499000000'],
    [['単位：百万円', trades('額面', '受渡金額(円)'), TRADE], '500000000', '499'],
    [[trades(), ',,,,,,百万円,千円', TRADE], '500000000', '499000'],
  ])('covers the columns that it names: %j', async (lines, face, amount) => {
    expect((await csv(...lines)).messages).toMatchObject([{ face, amount }]);
  });

  it.each([
    [['単位：百万円', trades(), TRADE]],
    [['※金額は百万円単位', trades('額面', '金額'), TRADE]],
    [['単位：千円', HELD, holding(5)]],
    [['単位：株、千円', `${HELD},銘柄名`, `${holding(5)},国債`]],
    [['単位：千円', '日付,銘柄コード,終値', '2026/6/1,9999,5']],
  ])('is refused where it may cover one or another: %j', async (lines) => expectUnclear(await csv(...lines)));

  it('of shares covers quantities, but not cash', async () => {
    const read = await csv(
      '（単位：千株、百万円）',
      `${HELD},評価額`,
      `${holding(1.5)},3`,
      `${holding(7, 'JPY')},7`,
    );
    expect([read.messages, read.refusals]).toMatchObject([
      [{ quantity: '1500' }],
      [{ line: 4, column: '数量' }],
    ]);
  });

  it.each(['（単位：円、千株、百万円）', '※売買代金は百万円単位', '売買単位：100株'])(
    '%s leaves a price alone',
    async (note) => {
      const read = await csv(
        note,
        '日付,銘柄コード,銘柄名,終値,出来高,売買代金',
        '2026/6/1,9999,千円ショップ,2500,4,10',
      );
      expect(read.messages).toMatchObject([{ value: '2500' }]);
    },
  );
});

describe('a unit in a file of several tables', () => {
  const [first, second] = [
    [REQUIRED, requirement(4)],
    [REQUIRED, requirement(5, 'B')],
  ];

  it('is applied if each has its own title, or its own foot', async () => {
    expect(amounts(await csv('単位：千円', ...first, '単位：円', ...second))).toEqual(['4000', '5']);
    expect(amounts(await csv(...first, '単位：千円', ...second, '単位：万円'))).toEqual(['4000', '50000']);
  });

  it('is refused if only some have one', async () => {
    expectUnclear(await csv('単位：千円', ...first, ...second));
    expectUnclear(await csv(...first, '単位：千円', ...second));
    expectUnclear(await csv(...first, ...second, '単位：千円'));
  });
});
