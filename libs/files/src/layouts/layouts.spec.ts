import iconv from 'iconv-lite';
import { readFiles } from '../testing';

const cp932 = (...lines) => iconv.encode(`${lines.join('\r\n')}\r\n`, 'cp932');
const close = (security, date, value) => ({
  type: 'price',
  security,
  date,
  kind: 'close',
  exchange: 'tokyo',
  value,
});

describe("JSDA's reference prices", () => {
  const row = (type, code, coupon, price, months, day) =>
    `20260601,${type},${code},"見本債",20360320,${coupon},1.234,${price},0.01,"${months}","${day}"${',0'.repeat(18)}`;
  const read = (...rows) => readFiles({ 'ES260601.csv': cp932(...rows) });

  it('give an instrument and its average price', async () => {
    const { messages, notices } = await read(row('02', '009990067', '1.1', '98.70', '03/09', '20'));
    expect(messages).toMatchObject([
      {
        type: 'instrument',
        security: '009990067',
        kind: 'government-bond',
        name: '見本債',
        maturityDate: '2036-03-20',
        couponRate: '1.1',
        couponDates: ['03-20', '09-20'],
        inflationLinked: false,
      },
      { type: 'price', security: '009990067', date: '2026-06-01', kind: 'jsda-average', value: '98.7' },
    ]);
    expect(notices).toEqual([]);
  });

  it.each([
    ['01', { kind: 'government-bond' }],
    ['05', { kind: 'government-bond', inflationLinked: true }],
    ['10', { kind: 'municipal-bond' }],
    ['20', { kind: 'government-guaranteed-bond' }],
    ['31', { kind: 'special-bond' }],
    ['60', { kind: 'corporate-bond' }],
    ['44', { kind: 'yen-foreign-bond' }],
  ])('tell the kind of type %s', async (type, instrument) => {
    expect((await read(row(type, '009990001', '1', '99', '03/09', '20'))).messages[0]).toMatchObject(
      instrument,
    );
  });

  it("read a coupon at the month's end", async () => {
    const { messages } = await read(row('10', '009990001', '1', '99', '02/08', 'en'));
    expect(messages[0]!.couponDates).toEqual(['02-29', '08-31']);
  });

  it.each(['00/08', '08/00'])('read %s as one coupon a year', async (months) => {
    const { messages } = await read(row('40', '009990001', '1', '99', months, '15'));
    expect(messages[0]!.couponDates).toEqual(['08-15']);
  });

  it('take no row of nines for a figure, and sum up what is missing', async () => {
    const unpriced = row('01', '009990001', '99.999', '999.99', '-----', '--');
    const { messages, notices } = await read(
      unpriced,
      unpriced,
      row('99', '009990002', '1', '99', '03/09', '20'),
    );
    expect(messages.map(({ type, couponRate }) => [type, couponRate])).toEqual(
      Array(2).fill(['instrument', undefined]),
    );
    expect(notices).toEqual([
      'ES260601.csv: 2 rows with no average price, read as an instrument only (the first is line 1).',
      'ES260601.csv: 1 row skipped for an issue type that matches no kind of instrument (line 3).',
    ]);
  });

  it('are refused where Excel has changed them, or a row is cut short', async () => {
    const rows = [
      row('2', '9990067', '1', '99', '9-Mar', '20'),
      row('2', '109990067', '1', '99', '9-Mar', '20'),
      '20260601,02,009990067',
    ];
    const { messages, refusals } = await read(...rows);
    expect(messages).toEqual([]);
    expect(refusals).toMatchObject([
      { line: 1, column: 'C', message: expect.stringContaining('leading zeros') },
      { line: 2, column: 'J', field: 'couponDates' },
      { line: 3, code: 'too-few-cells' },
    ]);
  });
});

it("JPX's list gives each issue's kind and tick table", async () => {
  const issues = [
    ['1111,甲,プライム（内国株式）', 'TOPIX Mid400', 'stock', 'topix500'],
    ['111A,乙,グロース（内国株式）', 'TOPIX Small 1', 'stock', 'standard'],
    ['2222,丙ＥＴＦ,ETF・ETN', '-', 'investment-trust', 'etf-unit-1'],
    ['3333,丁ＥＴＮ,ETF・ETN', '-', 'trust-certificate', 'etf-unit-1'],
    [
      '4444,戊投資法人,REIT・ベンチャーファンド・カントリーファンド・インフラファンド',
      '-',
      'investment-security',
      'standard',
    ],
    ['5555,己　優先出資証券,出資証券', '-', 'preferred-equity', 'standard'],
  ];
  const header =
    '日付,コード,銘柄名,市場・商品区分,33業種コード,33業種区分,17業種コード,17業種区分,規模コード,規模区分';
  const rows = [...issues, ['6666,庚,新市場', '-']].map(
    ([start, size]) => `20260529,${start},-,-,-,-,-,${size}`,
  );
  const { messages, notices } = await readFiles({ 'data_j.csv': [header, ...rows].join('\n') });
  expect(messages).toMatchObject(
    issues.map(([start, , kind, tickTable]) => ({ security: start!.slice(0, 4), kind, tickTable })),
  );
  expect(notices).toEqual([
    expect.stringContaining('2 rows of ETFs'),
    expect.stringContaining('1 row skipped for a segment'),
  ]);
});

it("the Cabinet Office's holidays close their days, from the calendar's first year", async () => {
  const file = cp932('国民の祝日・休日月日,国民の祝日・休日名称', '1960/6/1,見本の日', '2040/6/1,見本の日');
  const { records, notices } = await readFiles({ 'syukujitsu.csv': file });
  expect(records).toMatchObject([{ message: { type: 'calendar-day', date: '2040-06-01', open: false } }]);
  expect(notices).toEqual([expect.stringContaining('1 row skipped as holidays before 1970')]);
});

describe('J-Quants daily quotes', () => {
  const quote = { Date: '2026-06-01', Code: '11110' };

  it.each([
    {
      daily_quotes: [
        { ...quote, Close: 500.5, AdjustmentClose: 100.1 },
        { ...quote, Close: null, AdjustmentClose: 100.1 },
      ],
    },
    {
      data: [
        { ...quote, C: 500.5, AdjC: 100.1 },
        { ...quote, C: null, AdjC: 100.1 },
      ],
    },
  ])('give the close as traded', async (response) => {
    const { messages, refusals, notices } = await readFiles({
      'a.json': JSON.stringify({ ...response, pagination_key: 'k' }),
    });
    expect([messages, refusals]).toEqual([[close('1111', '2026-06-01', '500.5')], []]);
    expect(notices).toEqual([
      expect.stringContaining('1 row skipped with no price'),
      expect.stringContaining('further page'),
    ]);
  });
});

describe('a list of prices', () => {
  it('takes the kind from its heading, and counts rows with no price', async () => {
    const text =
      '\ufeffコード,終値,調整後終値,日付\n1111.T,500.0,100,2026-06-01\n2222.T,-,1,2026-06-01\n3333.T,,1,2026-06-01';
    const { messages, notices } = await readFiles({ 'a.csv': text });
    expect(messages).toEqual([close('1111', '2026-06-01', '500')]);
    expect(notices).toEqual(['a.csv: 2 rows skipped with no price (the first is line 3).']);
  });

  it('gives a price under each heading that names a kind', async () => {
    const { messages } = await readFiles({
      'a.csv': '銘柄コード,日付,終値,最終気配\n1111,20260601,500,501\n2222,20260601,,7',
    });
    expect(messages).toMatchObject([
      { kind: 'close', value: '500' },
      { kind: 'final-quote', value: '501' },
      { value: '7' },
    ]);
  });

  it('needs to be told the kind of a plain price', async () => {
    const files = { 'prices.csv': 'code,date,price\n1111,2026-06-01,500' };
    expect((await readFiles(files)).refusals).toMatchObject([
      { message: expect.stringContaining('--price-kind') },
    ]);
    expect((await readFiles(files, { priceKind: 'close' })).messages).toEqual([
      close('1111', '2026-06-01', '500'),
    ]);
  });

  it('is refused if it has only adjusted prices', async () => {
    const { records } = await readFiles({ 'a.csv': 'Code,Date,Adj Close\n1111,2026-06-01,100' });
    expect(records).toMatchObject([
      { refusal: { message: expect.stringContaining('Adjusted prices are never used') } },
    ]);
  });

  it('can cancel a price, but not lose one to a row cut short', async () => {
    const text =
      'security,date,kind,value,cancelled\n1111,2026-06-01,close,,true\n1111,2026-06-02,close,,false\n1111,2026-06-03,close';
    expect((await readFiles({ 'a.csv': text })).records).toMatchObject([
      { message: { cancelled: true } },
      { refusal: { field: 'value' } },
    ]);
  });

  it("takes one security from the file's name, unless a day comes twice", async () => {
    const text =
      'Date,Open,Close,Volume\n2026-06-01,1,500,9\n2026-06-02,#VALUE!,#VALUE!,0\n2026-06-01,1,70,9';
    const { messages, refusals, notices } = await readFiles({ '1111.csv': text });
    expect(messages).toEqual([close('1111', '2026-06-01', '500')]);
    expect(refusals).toMatchObject([{ line: 4, code: 'missing-column' }]);
    expect(notices).toEqual([
      expect.stringContaining('prices of "1111"'),
      expect.stringContaining('no price'),
    ]);
    expect((await readFiles({ '2026-06-01.csv': text })).records).toMatchObject([
      { refusal: { field: 'security' } },
    ]);
  });
});
