import {
  amounts,
  convertible,
  delivery,
  etfSpecial,
  event,
  flatPrices,
  price,
  receipt,
  run,
  stock,
  zeroCouponConvertible,
} from './testing/scenario';

describe.each([2015, 2026])('in %i', (year) => {
  const june = (day: string) => `${year}-06-${day}`;

  it('Art. 4(1): from the fourth business day, to the deliverer alone, and never for holidays', async () => {
    // S is Monday the 1st, so S+4 is Friday the 5th: 1,234 × 700 × 0.02% = 172.76
    const failing = { [june('01')]: '700' };
    const books = await run(
      june('08'),
      stock,
      flatPrices(june('01'), 8, '1234'),
      delivery(failing),
      receipt(failing),
    );
    expect(amounts(books, 'delay-penalty')).toEqual({ '06-05': '172', '06-08': '172' });
  });

  it('Art. 4(2): the eve of a coupon, if it is S+4 but not if it is S+3', async () => {
    // 1,000,000 × 100% × 0.02% = 200
    const books = await run(
      june('09'),
      convertible,
      flatPrices(june('01'), 9, '100'),
      delivery({ [june('03')]: '1000000' }),
      delivery({ [june('04')]: '1000000' }, { obligationId: 'D2' }),
    );
    expect(books.standing('payment', { kind: 'delay-penalty' })).toMatchObject([
      { ref: 'D1', date: june('09'), amount: '200', rule: 'JSCC-FAIL 4(2)' },
    ]);
  });
});

it('an ETF special participant pays under Art. 4(1) but not 4(2)', async () => {
  const books = await run(
    '2026-06-10',
    convertible,
    etfSpecial('A'),
    flatPrices('2026-06-01', 10, '100'),
    delivery({ '2026-06-02': '1000000' }),
  );
  expect(amounts(books, 'delay-penalty')).toEqual({ '06-08': '200', '06-10': '200' });
});

describe('Art. 4(3)', () => {
  const special = async (...messages: Record<string, unknown>[]) => {
    const books = await run(
      '2026-06-12',
      flatPrices('2026-06-01', 12, '100'),
      messages,
      delivery({ '2026-06-02': '100000' }),
      receipt({ '2026-06-02': '100000' }),
    );
    return amounts(books, 'special-delay-penalty');
  };

  // 100 × 100,000 × 0.08% = 8,000
  it.each(['record-date', 'terms-change-eve', 'put-deadline', 'beneficiary-date', 'warrant-exercise'])(
    'charges a %s',
    async (kind) => {
      expect(await special(stock, event(kind, '2026-06-03'))).toEqual({ '06-03': '8000' });
    },
  );

  it('charges once for events that move back to one day', async () => {
    const events = [event('record-date', '2026-06-06'), event('beneficiary-date', '2026-06-07')];
    expect(await special(stock, ...events)).toEqual({ '06-05': '8000' });
  });

  it("takes the day's own price when that is the higher", async () => {
    expect(await special(stock, event('record-date', '2026-06-03'), price('2026-06-03', '110'))).toEqual({
      '06-03': '8800',
    });
  });

  it('does not charge a convertible', async () => {
    expect(await special(convertible, event('record-date', '2026-06-03'))).toEqual({});
  });

  it.each([
    ['2019-07-12', '1040'], // two days back, the 10th: 1,300 × 1,000 × 0.08%
    ['2019-07-16', '880'], // one day back, the 12th: 1,100 × 1,000 × 0.08%
  ])('on %s looks back to a price that gives %s', async (date, amount) => {
    const prices = [
      price('2019-07-10', '1300'),
      price('2019-07-11', '1200'),
      price('2019-07-12', '1100'),
      price('2019-07-16', '1000'),
    ];
    const books = await run(date, stock, prices, event('record-date', date), delivery({ [date]: '1000' }));
    expect(amounts(books, 'special-delay-penalty')).toEqual({ [date.slice(5)]: amount });
  });
});

describe('Art. 4(4)', () => {
  // Prices fall by a point each business day, so the earlier of two is the higher.
  const falling = { '03': '107', '04': '106', '05': '105', '08': '104', '09': '103', '10': '102' };
  const special = async (
    year: number,
    bond: Record<string, unknown>,
    deadline: string,
    unsettled: Record<string, string>,
  ) => {
    const inJune = (byDay: Record<string, string>) =>
      Object.entries(byDay)
        .map(([day, value]) => [`${year}-06-${day}`, value] as const)
        .sort();
    const books = await run(
      `${year}-06-10`,
      bond,
      event('terms-change-eve', `${year}-06-${deadline}`),
      inJune(falling).map(([date, value]) => price(date, value)),
      delivery(Object.fromEntries(inJune(unsettled))),
    );
    return amounts(books, 'special-delay-penalty');
  };

  it.each([
    [2015, '8400'], // X−3, the 5th: 105% × 10m × 0.08%
    [2026, '8320'], // X−2, the 8th: 104% × 10m × 0.08%
  ])('charges what failed on the eve and fails still, in %i', async (year, amount) => {
    expect(await special(year, zeroCouponConvertible, '10', { '09': '10000000' })).toEqual({
      '06-10': amount,
    });
  });

  it.each([
    [2015, '2100'], // 105% × 10m × 0.02%
    [2026, '2080'], // 104% × 10m × 0.02%
  ])('proviso: charges a quarter on what settles on the day, in %i', async (year, amount) => {
    expect(await special(year, zeroCouponConvertible, '10', { '09': '10000000', '10': '0' })).toEqual({
      '06-10': amount,
    });
  });

  it.each([
    [2015, '4664'], // X−4, the 4th: 106% × (6m × 0.02% + 4m × 0.08%)
    [2026, '4620'], // X−3, the 5th: 105% × the same 4,400
  ])('notes 1 and 2: looks a day further when the eve is that of a coupon, in %i', async (year, amount) => {
    expect(await special(year, convertible, '10', { '08': '10000000', '10': '4000000' })).toEqual({
      '06-10': amount,
    });
  });

  it('charges the full rate when the day itself is the eve of a coupon', async () => {
    // X−2, the 5th: 105% × 10m × 0.08%
    expect(await special(2026, convertible, '09', { '08': '10000000', '10': '0' })).toEqual({
      '06-09': '8400',
    });
  });

  it('does not charge a fail that starts on the day', async () => {
    expect(await special(2026, zeroCouponConvertible, '10', { '10': '10000000' })).toEqual({});
  });
});
