import { INSTRUMENT_KINDS } from '@kessai/contracts';
import { calendarDay, cancelled, directive, instrument, price, PRICE_DAY, run } from './testing/messages';

const pricesOf = async (messages, until?) => (await run(messages, until)).standing('substitute-price');

describe('the table', () => {
  const average = price('S', 'jsda-average', '101.23');
  const close = price('S', 'close', '1234.57');
  const fundPrice = price('S', 'fund-price', '10007');

  // Each row lists its sources in order, with the value when that source is the first to exist.
  // Average: 101.23 × 95% = 96.1685; × 90% = 91.107; × 85% = 86.0455.
  // Close: 1,234.57 × 95% = 1,172.8415; × 90% = 1,111.113; × 85% = 1,049.3845; × 80% = 987.656; × 70% = 864.199.
  // Fund price: 10,007 × 85% = 8,505.95; × 70% = 7,004.9.
  const rows: [string, Record<string, string>][] = [
    ['government-bond', { 'jsda-average': '96.16', close: '1172.84' }],
    ['government-guaranteed-bond', { 'jsda-average': '91.1', close: '1111.11' }],
    ['supranational-bond', { 'jsda-average': '91.1', close: '1111.11' }],
    ['municipal-bond', { 'jsda-average': '86.04', close: '1049.38' }],
    ['special-bond', { 'jsda-average': '86.04', close: '1049.38' }],
    ['corporate-bond', { 'jsda-average': '86.04', close: '1049.38' }],
    ['yen-foreign-bond', { 'jsda-average': '86.04', close: '1049.38' }],
    ['bond-investment-trust', { 'fund-price': '8505' }],
    ['convertible-bond', { close: '987.65' }],
    ['exchangeable-bond', { close: '987.65' }],
    ['stock', { close: '864' }],
    ['preferred-equity', { close: '864' }],
    ['foreign-investment-trust', { close: '864' }],
    ['foreign-investment-security', { close: '864' }],
    ['depositary-receipt', { close: '864' }],
    ['trust-certificate', { close: '864' }],
    ['foreign-trust-certificate', { close: '864' }],
    ['investment-trust', { close: '864', 'fund-price': '7004' }],
    ['investment-security', { close: '864', 'fund-price': '7004' }],
    ['covered-warrant', { close: '0' }],
  ];

  it('is worked here for every kind', () => {
    expect(rows.map(([kind]) => kind).sort()).toEqual([...INSTRUMENT_KINDS].sort());
  });

  it.each(rows)('prices a %s from %j and from nothing else', async (kind, values) => {
    let prices = [average, close, fundPrice, price('S', 'dvp-clearing', '5')];
    for (const [source, value] of Object.entries(values)) {
      expect(await pricesOf([instrument('S', kind), ...prices])).toMatchObject([{ source, value }]);
      prices = prices.filter((each: any) => each.kind !== source);
    }
    expect(await pricesOf([instrument('S', kind), ...prices])).toEqual([]);
  });
});

describe('the price day', () => {
  const stock = [instrument('S', 'stock'), price('S', 'close', '2849.5')];

  it('publishes at 19:00, with its working', async () => {
    const books = await run(stock, `${PRICE_DAY}T18:59:59+09:00`);
    expect(books.published).toEqual([]);
    await books.until(`${PRICE_DAY}T19:00:00+09:00`);
    expect(books.published).toEqual([
      {
        type: 'substitute-price',
        id: 'substitute-price/2026-06-03/S',
        revision: 1,
        date: '2026-06-03',
        rule: 'TSE-SUB 2',
        edition: '2026-04-01',
        security: 'S',
        eligible: true,
        priceDate: PRICE_DAY,
        source: 'close',
        exchange: 'tokyo',
        marketPrice: '2849.5',
        ratio: '70',
        value: '1994',
        formula: '2,849.5 × 70% = 1,994.65, cut to 1,994',
      },
    ]);
  });

  it('serves a later day once a day between is closed', async () => {
    const books = await run(stock);
    await books.send([calendarDay('2026-06-02', false)]);
    expect(books.standing('substitute-price')).toMatchObject([{ date: '2026-06-04' }]);
  });

  it('is never a closed day, unless that is opened', async () => {
    const books = await run([stock[0]!, price('S', 'close', '100', { date: '2026-05-30' })]);
    expect(books.published).toEqual([]);
    await books.send([calendarDay('2026-05-30', true)]);
    expect(books.standing('substitute-price')).toMatchObject([{ date: '2026-06-02', value: '70' }]);
  });

  it('serves nothing beyond the calendar', async () => {
    const lastDays = ['2050-12-28', '2050-12-29'].map((date) => price('S', 'close', '100', { date }));
    expect(await pricesOf([stock[0], ...lastDays], '2050-12-31')).toMatchObject([{ date: '2050-12-30' }]);
  });
});

describe('Notes 1 and 2', () => {
  const busiest = (half, exchange) => ({
    type: 'trading-volume',
    security: 'S',
    half,
    exchange,
    volume: '9',
  });

  it.each([
    ['2026-01-30', 'nagoya'],
    ['2026-02-02', 'fukuoka'],
    ['2026-07-31', 'fukuoka'],
    ['2026-08-03', 'sapporo'],
  ])('ranks by the half-year of the price day, %s, not of the deposit day', async (date, exchange) => {
    const messages = [
      instrument('S', 'stock'),
      busiest('2025-H1', 'nagoya'),
      busiest('2025-H2', 'fukuoka'),
      busiest('2026-H1', 'sapporo'),
      ...['tokyo', 'nagoya', 'fukuoka', 'sapporo'].map((each) =>
        price('S', 'close', '100', { date, exchange: each }),
      ),
    ];
    expect(await pricesOf(messages, date)).toMatchObject([{ exchange }]);
  });

  it('takes a final quote before the close: 1,010 × 70%', async () => {
    const messages = [
      instrument('S', 'stock'),
      price('S', 'close', '1000'),
      price('S', 'final-quote', '1010'),
    ];
    expect(await pricesOf(messages)).toMatchObject([{ source: 'final-quote', value: '707' }]);
  });
});

describe('an inflation-linked bond', () => {
  const bond = instrument('L', 'government-bond', { inflationLinked: true });
  const indexRatio = price('L', 'index-ratio', '1.12345');

  it("waits for the price day's index ratio, then rounds once", async () => {
    const books = await run([
      bond,
      price('L', 'jsda-average', '102.1'),
      price('L', 'close', '99'),
      price('L', 'index-ratio', '1.2', { date: '2026-06-03' }),
    ]);
    expect(books.published).toMatchObject([{ code: 'missing-price', security: 'L', date: PRICE_DAY }]);
    await books.send([indexRatio]);
    expect(books.standing('alert')).toEqual([]);
    // 102.1 × 1.12345 = 114.704245; × 95% = 108.96903275.
    expect(books.standing('substitute-price')).toMatchObject([
      { marketPrice: '114.704245', value: '108.96' },
    ]);
  });

  it("is not indexed at an exchange's price: 110 × 95%", async () => {
    expect(await pricesOf([bond, indexRatio, price('L', 'close', '110')])).toMatchObject([
      { value: '104.5' },
    ]);
  });
});

describe("the Exchange's own price", () => {
  const market = [instrument('S', 'stock'), instrument('T', 'stock'), price('S', 'close', '1000')];

  it('stands as it is in place of the table, until it is cancelled', async () => {
    const order = directive('500.5', { security: 'S' });
    const books = await run([...market, order]);
    expect(books.published).toMatchObject([{ source: 'directive', value: '500.5', ratio: null }]);
    await books.send([cancelled(order)]);
    expect(books.standing('substitute-price')).toMatchObject([{ source: 'close', value: '700' }]);
  });

  it('needs no market price, and is due on the price day', async () => {
    const books = await run([market[1]!, directive('40', { security: 'T' })], `${PRICE_DAY}T18:59:59+09:00`);
    expect(books.published).toEqual([]);
    await books.until(PRICE_DAY);
    expect(books.published).toMatchObject([{ security: 'T', date: '2026-06-03', value: '40' }]);
  });

  it('covers every instrument if it names none, but yields to one that does', async () => {
    const messages = [...market, instrument('U', 'stock'), directive('0'), directive('9', { security: 'U' })];
    expect((await pricesOf(messages)).map(({ security, value }) => [security, value])).toEqual([
      ['S', '0'],
      ['T', '0'],
      ['U', '9'],
    ]);
  });

  it('does not make a security eligible', async () => {
    const messages = [instrument('W', 'covered-warrant'), directive('9', { security: 'W' })];
    expect(await pricesOf(messages)).toMatchObject([{ eligible: false, value: '0' }]);
  });

  it('is answered with an alert if its day is closed', async () => {
    const books = await run([...market, directive('9', { security: 'S', date: '2026-06-06' })]);
    expect(books.standing('alert')).toMatchObject([{ code: 'directive-on-closed-day', security: 'S' }]);
    await books.send([calendarDay('2026-06-06', true)]);
    await books.until('2026-06-04');
    expect(books.standing('alert')).toEqual([]);
    expect(books.standing('substitute-price', { date: '2026-06-06' })).toMatchObject([{ value: '9' }]);
  });
});

it('raises one alert for a security with prices and no instrument, until that comes', async () => {
  const books = await run([
    price('S', 'close', '100'),
    price('S', 'close', '101', { exchange: 'nagoya' }),
    directive('9', { security: 'T' }),
    price('U', 'dvp-clearing', '100'),
    price('V', 'index-ratio', '1.1'),
  ]);
  expect(books.published).toMatchObject([
    { code: 'unknown-instrument', security: 'S' },
    { code: 'unknown-instrument', security: 'T' },
  ]);
  await books.send([instrument('S', 'stock'), instrument('T', 'stock')]);
  expect(books.standing('alert')).toEqual([]);
  expect(books.standing('substitute-price')).toMatchObject([{ value: '70' }, { value: '9' }]);
});
