import { convertible, delivery, event, receipt, run, stock, zeroCouponConvertible } from './testing/scenario';

/** The days, with their articles, on which a fail that runs from 1 to 19 June is prohibited. */
async function prohibited(year: number, ...reference: Record<string, unknown>[]) {
  const failing = { [`${year}-06-01`]: '1000000' };
  const books = await run(`${year}-06-19`, reference, delivery(failing), receipt(failing));
  return books
    .standing('alert', { code: 'prohibited-fail' })
    .map(({ date, rule }) => `${date.slice(5)} ${rule.slice(10)}`);
}

// `delisted` gives the delisting day whose count ends on a day: its eve + 3 in 2015, its eve + 2 in 2026.
describe.each([
  { year: 2015, delisted: { '06-08': '06-04', '06-09': '06-05', '06-17': '06-15' } },
  { year: 2026, delisted: { '06-08': '06-05', '06-09': '06-08', '06-17': '06-16' } },
])('Art. 2(1)(1) in $year', ({ year, delisted }) => {
  const countEnds = (day: string) => event('delisting', `${year}-${delisted[day]}`);
  const put = (day: string) => event('put-deadline', `${year}-${day}`);

  it('counts business days from the eve of the delisting', async () => {
    expect(await prohibited(year, stock, countEnds('06-08'))).toEqual(['06-08 2(1)(1)']);
    expect(await prohibited(year, convertible, countEnds('06-17'))).toEqual(['06-17 2(1)(1)']);
  });

  it.each(['terms-change-eve', 'put-deadline'])(
    "adds a day on a convertible's %s, but not a stock's",
    async (kind) => {
      const events = [countEnds('06-17'), event(kind, `${year}-06-17`)];
      expect(await prohibited(year, zeroCouponConvertible, ...events)).toEqual(['06-18 2(1)(1)']);
      expect(await prohibited(year, stock, ...events)).toEqual(['06-17 2(1)(1)']);
    },
  );

  it('adds a day on the eve of a coupon', async () => {
    expect(await prohibited(year, convertible, countEnds('06-09'))).toEqual(['06-10 2(1)(1)']);
  });

  it('proviso A: adds two days on the eve of a coupon that is also the eve of a put deadline', async () => {
    expect(await prohibited(year, convertible, countEnds('06-09'), put('06-10'))).toEqual(['06-11 2(1)(1)']);
  });

  it('proviso B: adds two days on a put deadline that is followed by the eve of a coupon', async () => {
    expect(await prohibited(year, convertible, countEnds('06-08'), put('06-08'))).toEqual(['06-10 2(1)(1)']);
  });
});

it.each([
  ['2019-07-16', '2019-07-18'], // the eve + 3: 16, 17, 18
  ['2019-07-17', '2019-07-18'], // the eve + 2: 17, 18
])('a delisting on %s forbids failing on %s', async (delisting, day) => {
  const books = await run(
    '2019-07-23',
    stock,
    event('delisting', delisting),
    delivery({ '2019-07-12': '100' }),
  );
  expect(books.standing('alert', { code: 'prohibited-fail' })).toMatchObject([{ date: day }]);
});

describe.each([2015, 2026])('in %i', (year) => {
  const split = event('reverse-split', `${year}-06-08`);

  it("Art. 2(1)(2): the Friday before a stock's reverse split of Monday", async () => {
    expect(await prohibited(year, stock, split)).toEqual(['06-05 2(1)(2)']);
  });

  it.each(['preferred-equity', 'investment-trust', 'investment-security', 'trust-certificate'])(
    'Art. 2(2): likewise for %s',
    async (kind) => {
      expect(await prohibited(year, { ...stock, kind }, split)).toEqual(['06-05 2(2)']);
    },
  );

  it('Art. 2(2): but not for a bond', async () => {
    expect(await prohibited(year, zeroCouponConvertible, split)).toEqual([]);
  });

  it('Art. 2(1)(3): the day before a put deadline, only if that is the eve of a coupon', async () => {
    expect(await prohibited(year, convertible, event('put-deadline', `${year}-06-09`))).toEqual([
      '06-08 2(1)(3)',
    ]);
    expect(await prohibited(year, convertible, event('put-deadline', `${year}-06-10`))).toEqual([]);
  });

  it('Art. 2(1)(4): the days that JSCC directs, for this security or for all', async () => {
    const directive = (day: string, security?: string) => ({
      type: 'directive',
      kind: 'no-fail',
      date: `${year}-${day}`,
      security,
    });
    const directives = [directive('06-02', stock.security), directive('06-03', '9999'), directive('06-04')];
    expect(await prohibited(year, stock, ...directives)).toEqual(['06-02 2(1)(4)', '06-04 2(1)(4)']);
  });
});

it('warns on the business day before, and raises nothing more if the deliverer heeds it', async () => {
  const statuses = delivery({ '2026-06-04': '100', '2026-06-08': '0' });
  const books = await run('2026-06-09', stock, event('reverse-split', '2026-06-09'), statuses);
  expect(books.standing('alert', { code: 'prohibited-fail-ahead' })).toMatchObject([
    {
      date: '2026-06-05',
      severity: 'warning',
      participant: 'A',
      ref: 'D1',
      message: expect.stringContaining('2026-06-08'),
    },
  ]);
  expect(books.standing('alert', { code: 'prohibited-fail' })).toEqual([]);
});
