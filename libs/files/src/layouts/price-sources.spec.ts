import { withoutBinaryNoise } from '../cells/numbers';
import { readFiles } from '../testing';

const read = (name: string, ...lines: string[]) => readFiles({ [name]: lines.join('\n') });
const CLOSE = {
  type: 'price',
  security: '1111',
  date: '2026-06-01',
  kind: 'close',
  exchange: 'tokyo',
  value: '105',
};

describe("a day's close", () => {
  it.each([
    [
      'bars.csv',
      'Date,Code,O,H,L,C,UL,LL,Vo,Va,AdjFactor,AdjC',
      '2026-06-01,11110,1,2,3,105.0,0,0,9,9,0.5,52.5',
    ],
    ['bars.csv', 'Date,Code,C', '2026-06-01,11110,105'],
    ['a.csv', 'SC,名称,市場,日付,株価', '1111,見本,東証PR,20260601,105'],
    ['a.csv', 'SC,名称,市場,日時,株価', '1111,見本,東証STD,2026/6/1 15:30,105'],
    ['a.csv', 'Date,SecuritiesCode,Close', '2026-06-01,1111,105'],
    ['1111.T_daily.csv', 'timestamp,open,close', '2026-06-01 09:00:00+09:00,1,105'],
    ['1111.csv', 'Date,Close', '2026-06-01T06:30:00Z,105'],
    ['1111.csv', 'Date,Close', '2026-06-01 00:00:00-04:00,105'],
    ['stocks_2026-06-01.csv', 'コード,終値', '1111-T,105'],
    ['株価20260601.csv', 'コード,終値,出来高', '1111.JP,105,20250101'],
    ['2026年6月1日.csv', 'コード,終値', '1111,105'],
    ['stocks_2026-06-09.csv', 'コード,日付,終値', '1111,2026-06-01,105'],
  ])('is read from %s, headed %s', async (name, header, row) => {
    const { messages, refusals, notices } = await read(name, header, row);
    expect([messages, refusals]).toEqual([[CLOSE], []]);
    expect(notices.filter((notice) => !notice.includes("after the file's name"))).toEqual([]);
  });

  it("is of the Ticker under yfinance's header, with a notice that it may be adjusted", async () => {
    const { messages, refusals, notices } = await read(
      '2222.csv',
      'Price,Close,High,Low,Open,Volume',
      `Ticker${',1111.T'.repeat(5)}`,
      'Date,,,,,',
      '2026-06-01,105.0,1,2,3,4',
    );
    expect([messages, refusals]).toEqual([[CLOSE], []]);
    expect(notices).toContainEqual(expect.stringContaining('auto_adjust=False'));
  });

  it('is not a C or a 株価 among other headings', async () => {
    for (const header of ['code,date,A,B,C', 'コード,日付,高値,安値,株価']) {
      const { records } = await read('a.csv', header, '1111,2026-06-01,1,2,3');
      expect(records).toMatchObject([{ refusal: { code: 'missing-column' } }]);
    }
  });

  it('may be corrected at a later time', async () => {
    const times = ['2026-06-01 15:40', '2026-06-02 10:00'];
    const { messages } = await read(
      'a.csv',
      'code,date,close,time',
      ...times.map((time) => `1111,2026-06-01,5,${time}`),
    );
    expect(messages).toHaveLength(2);
  });
});

describe('a date in the name of a list', () => {
  it('makes no price of a total', async () => {
    const { records } = await read('a_20260601.csv', 'code,close', '1111,5', '2222,6', 'Total,11');
    expect(records).toMatchObject([{ message: { security: '1111' } }, { message: { security: '2222' } }]);
  });

  it('is told of', async () => {
    const { notices } = await read('a_2026_06_01.csv', 'code,close', '1111,5');
    expect(notices).toEqual([expect.stringContaining("prices of 2026-06-01, after the file's name")]);
  });

  it.each([
    ['a_20260501-20260601.csv', ['code,close', '1111,5'], 'no column for date'],
    ['a_20261301.csv', ['code,close', '1111,5'], 'no column for date'],
    ['a_20260601.csv', ['code,close', '1111,5', '1111,6'], 'line 3 repeats a security'],
    ['a_20260601.csv', ['code,close,Day', '1111,5,2026/5/29'], '2026-05-29 under "Day"'],
  ])('is not taken from %s with %j', async (name, lines, cause) => {
    expect((await read(name, ...lines)).records).toMatchObject([
      { origin: { line: 1 }, refusal: { message: expect.stringContaining(cause) } },
    ]);
  });
});

describe('intraday prices', () => {
  const atOpening = Array.from({ length: 5_000 }, (_, index) => `${1000 + index},2026-06-01 09:00,5`);

  it.each([
    ['Date,Time,Code,O,H,L,C', ['2026-06-01,09:00,11110,1,1,1,5', '2026-06-01,09:01,11110,1,1,1,6']],
    ['コード,日付,時間,終値', ['1111,20260601,900,5', '1111,20260601,905,6']],
    ['code,Date,Datetime,Close', ['1111,2026-06-01,2026-06-01 10:00,5']],
    ['code,Datetime,Close', ['1111,2026-06-01 00:00:00+00:00,5', '1111,2026-06-01 00:01:00+00:00,6']],
    ['code,Date,Close', ['1111,2026-06-01 09:00,5', '1111,2026-06-01 15:00,6']],
    ['code,timestamp,close', [...atOpening, '1000,2026-06-01 09:01,6']],
  ])('under %s are refused whole, with their first rows', async (header, rows) => {
    expect((await read('a.csv', header, ...rows)).records).toMatchObject([
      { origin: { line: 1 }, refusal: { code: 'intraday-prices' } },
    ]);
  });

  it('stop no row of another type', async () => {
    const rows = [
      'price,1111,2026-06-01 09:00,5,',
      'price,1111,2026-06-01 09:01,6,',
      'reference-rate,,2026-06-01,,1',
    ];
    expect((await read('a.csv', 'type,code,date,close,rate', ...rows)).records).toMatchObject([
      { refusal: { code: 'intraday-prices' } },
      { refusal: { code: 'intraday-prices' } },
      { message: { rate: '1' } },
    ]);
  });

  it("are refused in J-Quants' JSON", async () => {
    const data = [{ Date: '2026-06-01', Time: '09:00', Code: '11110', C: 100 }];
    expect((await read('a.json', JSON.stringify({ data }))).records).toMatchObject([
      { refusal: { code: 'intraday-prices' } },
    ]);
  });
});

describe('binary noise', () => {
  it('is rounded away, with a notice', async () => {
    const { messages, notices } = await read(
      'a.csv',
      'code,date,close',
      `1111,2026-06-01,${Math.fround(106.3)}`,
    );
    expect(messages).toMatchObject([{ value: '106.3' }]);
    expect(notices).toEqual([expect.stringContaining('1 row with binary noise in close')]);
  });

  it.each([
    [String(0.1 + 0.2), '0.3'],
    [String(1.1 * 3000), '3300'],
    [String(Math.fround(35210.1)), '35210.1'],
    [Math.fround(106.3).toPrecision(15), '106.3'],
    [(99.99).toFixed(20), '99.99'],
  ])('in %s stands for %s', (text, meant) => expect(withoutBinaryNoise(text)).toBe(meant));

  it.each(['99.0078125', '1.000000000001', '123456.123456789012', String(100 / 3), '0.0000001'])(
    'is not seen in %s',
    (text) => expect(withoutBinaryNoise(text)).toBeUndefined(),
  );
});
