import {
  alerts,
  amounts,
  convertible,
  delivery,
  etfSpecial,
  flatPrices,
  price,
  receipt,
  run,
  stock,
} from './testing/scenario';

describe('Art. 3(1)', () => {
  // 1,000 × 1,000 × 0.04% = 400 a day.
  it.each([
    ['2010-07-16', '400', '2010-07-16'], // a Friday before a holiday Monday, once
    ['2019-06-28', '400', '2010-07-16'], // the last Friday of the old text
    ['2019-07-05', '1200', '2019-07-01'], // the first of the new: 3 days
    ['2025-09-26', '1200', '2021-01-18'],
    ['2025-09-29', '400', '2025-09-29'],
    ['2025-12-30', '2400', '2025-09-29'], // to 5 January: 6 days
  ])('charges a fail of %s %s yen, under the edition of %s', async (date, amount, edition) => {
    const books = await run(date, stock, price(date, '1000'), delivery({ [date]: '1000' }));
    expect(books.standing('payment')).toMatchObject([
      { amount, edition, rule: 'JSCC-FAIL 3(1)', payer: 'A', payee: 'JSCC' },
    ]);
  });

  it('publishes at 17:00 and not before', async () => {
    const books = await run(
      '2026-06-01T16:59:59+09:00',
      stock,
      price('2026-06-01', '1000'),
      delivery({ '2026-06-01': '1000' }),
    );
    expect(books.published).toEqual([]);
    await books.until('2026-06-01T17:00:00+09:00');
    expect(amounts(books, 'delay-compensation')).toEqual({ '06-01': '400' });
  });

  it('Art. 3(4): drops the fraction once, after the days, and shows its work', async () => {
    const books = await run(
      '2026-06-05',
      stock,
      price('2026-06-05', '1234'),
      delivery({ '2026-06-05': '700' }),
    );
    expect(books.standing('payment')).toMatchObject([
      {
        formula: '1,234 × 700 × 0.04% × 3 days = 1,036.56, cut to 1,036',
        inputs: { price: '1234', quantity: '700', priceBasis: '1', rate: '0.04', days: '3' },
      },
    ]);
  });

  it('makes no payment of less than a yen', async () => {
    // 24 × 100 × 0.04% = 0.96
    const books = await run(
      '2026-06-01',
      stock,
      price('2026-06-01', '24'),
      delivery({ '2026-06-01': '100' }),
    );
    expect(books.standing('payment')).toEqual([]);
  });

  it('loses no digit of a very large fail', async () => {
    // 10,000 × 0.04% = 4 yen a share
    const books = await run(
      '2026-06-01',
      stock,
      price('2026-06-01', '10000'),
      delivery({ '2026-06-01': '111111111111111111' }),
    );
    expect(amounts(books, 'delay-compensation')).toEqual({ '06-01': '444444444444444444' });
  });
});

describe('Art. 3(2)', () => {
  const overCoupon = (year: number, ...more: Record<string, unknown>[]) => {
    const failing = { [`${year}-06-08`]: '1000000', [`${year}-06-10`]: '0' };
    const prices = [...flatPrices(`${year}-06-08`, 3, '100'), price(`${year}-06-09`, '110')];
    return run(`${year}-06-10`, convertible, prices, delivery(failing), receipt(failing), more);
  };

  it.each([2015, 2026])('charges the eve of a coupon once, at its own price, in %i', async (year) => {
    // 1,000,000 × 100% × 0.04% = 400, then × 110% = 440
    const books = await overCoupon(year);
    expect(books.standing('payment', { kind: 'delay-compensation' })).toMatchObject([
      { amount: '400', rule: 'JSCC-FAIL 3(1)' },
      { amount: '440', rule: 'JSCC-FAIL 3(2)' },
    ]);
    expect(amounts(books, 'delay-compensation-payout')).toEqual({ '06-08': '400', '06-09': '440' });
  });

  it('counts the holidays after the eve', async () => {
    // P is Monday 8 June, so P−1 is a Friday: 400 × 3
    const bond = { ...convertible, couponDates: ['06-08', '12-08'] };
    const books = await run(
      '2026-06-05',
      bond,
      flatPrices('2026-06-04', 2, '100'),
      delivery({ '2026-06-04': '1000000' }),
    );
    expect(amounts(books, 'delay-compensation')).toEqual({ '06-04': '400', '06-05': '1200' });
  });

  it('spares a delivering ETF special participant, and still pays a receiving one', async () => {
    const books = await overCoupon(2026, etfSpecial('A'), etfSpecial('B'));
    expect(amounts(books, 'delay-compensation')).toEqual({ '06-08': '400' });
    expect(amounts(books, 'delay-compensation-payout')).toEqual({ '06-08': '400', '06-09': '440' });
  });

  it.each([
    ['2021-01-14', '01-18', { '01-14': '400', '01-15': '1200' }],
    ['2021-01-15', '01-19', { '01-15': '1200' }],
  ])('knows ETF special participants from 18 January 2021: P−2 is %s', async (date, coupon, expected) => {
    const bond = { ...convertible, couponDates: [coupon] };
    const statuses = delivery({ [date]: '1000000', [`2021-${coupon}`]: '0' });
    const books = await run('2021-01-19', bond, etfSpecial('A'), flatPrices(date, 6, '100'), statuses);
    expect(amounts(books, 'delay-compensation')).toEqual(expected);
  });

  it('keeps the quantity of P−2 through the eve, whatever a status of that day says', async () => {
    const statuses = delivery({ '2026-06-08': '1000000', '2026-06-09': '0' });
    const books = await run('2026-06-11', convertible, flatPrices('2026-06-08', 4, '100'), statuses);
    expect(amounts(books, 'delay-compensation')).toEqual({ '06-08': '400', '06-09': '400' });
    expect(alerts(books)).toEqual(['status-on-coupon-eve 06-09']);
  });
});

describe('Art. 3(3)', () => {
  it.each([
    ['2019-07-11', '400', '400'], // before the proviso: 1,000 × 1,000 × 0.04%
    ['2019-07-16', '400', '360'], // 1,000 × (600 + 400 × 3/4) × 0.04%
    ['2026-06-01', '0', '400'],
    ['2026-06-01', '5000', '300'], // only what is failing counts: 400 × 3/4
  ])('on %s, with %s of 1,000 notified, pays out %s', async (date, notified, amount) => {
    const books = await run(date, stock, price(date, '1000'), receipt({ [date]: '1000' }, { notified }));
    expect(books.standing('payment')).toMatchObject([
      { amount, rule: 'JSCC-FAIL 3(3)', payer: 'JSCC', payee: 'B' },
    ]);
  });

  it('holds a notification until the next status', async () => {
    const [first, second] = receipt({ '2026-06-01': '1000', '2026-06-03': '1000' });
    const books = await run(
      '2026-06-03',
      stock,
      flatPrices('2026-06-01', 3, '1000'),
      { ...first, notified: '1000' },
      second!,
    );
    expect(amounts(books, 'delay-compensation-payout')).toEqual({
      '06-01': '300',
      '06-02': '300',
      '06-03': '400',
    });
  });
});
