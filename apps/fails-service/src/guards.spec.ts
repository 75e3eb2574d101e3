import {
  alerts,
  amounts,
  convertible,
  delivery,
  event,
  flatPrices,
  price,
  receipt,
  run,
  stock,
  zeroCouponConvertible,
} from './testing/scenario';

const week = flatPrices('2026-06-01', 14, '1000');
const failing = delivery({ '2026-06-01': '1000' });

describe('a reverse split', () => {
  // Ten shares become one on Saturday 6 June.
  const split = [
    stock,
    event('reverse-split', '2026-06-06'),
    ...flatPrices('2026-06-01', 7, '100'),
    price('2026-06-08', '1000'),
    price('2026-06-09', '1010'),
  ];

  it('takes no mark on its first business day, and the usual one after', async () => {
    const books = await run('2026-06-09', split, receipt({ '2026-06-05': '1000', '2026-06-08': '100' }));
    // (1,010 − 1,000) × 100 new shares.
    expect(amounts(books, 'fail-mark')).toEqual({ '06-09': '1000' });
    expect(alerts(books)).toEqual(['needs-adjustment 06-08']);
  });

  it('leaves alone a fail that begins on that day', async () => {
    expect(alerts(await run('2026-06-09', split, receipt({ '2026-06-08': '100' })))).toEqual([]);
  });
});

it('says when a convertible is carried past its redemption', async () => {
  const books = await run(
    '2026-06-04',
    { ...zeroCouponConvertible, maturityDate: '2026-06-03' },
    flatPrices('2026-06-01', 4, '100'),
    failing,
  );
  expect(alerts(books)).toEqual(['needs-adjustment 06-03']);
});

it.each(['corporate-bond', 'government-bond', 'exchangeable-bond'])(
  'gives no payment on a %s until its kind is corrected',
  async (kind) => {
    const books = await run(
      '2026-06-02',
      { ...stock, kind },
      week,
      event('record-date', '2026-06-02'),
      failing,
    );
    expect([books.standing('payment'), books.standing('rights-notice'), alerts(books)]).toEqual([
      [],
      [],
      ['not-dvp 06-01'],
    ]);
    expect(books.standing('fail-position')[0]).toMatchObject({ penaltyFrom: null, nextDayCost: '0' });
    await books.send([stock]);
    // 1,000 × 1,000 × 0.04%.
    expect([amounts(books, 'delay-compensation'), alerts(books)]).toEqual([
      { '06-01': '400', '06-02': '400' },
      [],
    ]);
  },
);

it('warns of a participant on both sides for just the days that it is, and charges each', async () => {
  const books = await run(
    '2026-06-03',
    stock,
    week,
    failing,
    receipt({ '2026-06-02': '500', '2026-06-03': '0' }, { participant: 'A' }),
  );
  expect(alerts(books)).toEqual(['not-netted 06-02']);
  expect(amounts(books, 'delay-compensation-payout')).toEqual({ '06-02': '200' });
});

describe('a waiver', () => {
  const waiver = (ref: string, date: string) => ({ type: 'waiver', ref, date, reason: 'outage' });

  it.each([
    ['that voids a charge', [failing, waiver('D1', '2026-06-01')], []],
    ['with a mistyped ref', [failing, waiver('d1', '2026-06-01')], ['unmatched-waiver 06-01']],
    [
      'for the day of delivery',
      [delivery({ '2026-06-01': '1000', '2026-06-02': '0' }), waiver('D1', '2026-06-02')],
      ['unmatched-waiver 06-02'],
    ],
    ['for a day to come', [waiver('D1', '2026-06-03')], []],
    [
      'of a failing bond trade',
      [
        { type: 'jgb-status', tradeId: 'T1', date: '2026-06-01', unsettled: '50000' },
        waiver('T1', '2026-06-01'),
      ],
      [],
    ],
  ])('%s raises %j', async (_, messages, raised) => {
    expect(alerts(await run('2026-06-02', stock, week, ...messages))).toEqual(raised);
  });

  it('is met by a status that comes late, though the charge has no price', async () => {
    const books = await run('2026-06-01', stock, waiver('D1', '2026-06-01'));
    expect(alerts(books)).toEqual(['unmatched-waiver 06-01']);
    await books.send(failing);
    expect(alerts(books)).toEqual([]);
  });
});

describe('a price', () => {
  const both = [stock, week, failing, receipt({ '2026-06-01': '1000' })];

  it.each([
    ['10000', ['price-jump 06-02']],
    ['9999', []],
    ['100', ['price-jump 06-02']],
    ['101', []],
  ])('that goes from 1,000 to %s raises %j, once for all its fails', async (value, raised) => {
    expect(alerts(await run('2026-06-02', ...both, price('2026-06-02', value)))).toEqual(raised);
  });

  it('may fall tenfold for a split, but not for a dividend', async () => {
    const books = await run(
      '2026-06-02',
      ...both,
      price('2026-06-02', '100'),
      event('record-date', '2026-06-04'),
    );
    expect(alerts(books)).toEqual(['price-jump 06-02']);
    await books.send([event('record-date', '2026-06-04', { allotmentRatio: '9' })]);
    expect(alerts(books)).toEqual([]);
  });

  it.each([
    ['an allotment', event('record-date', '2026-06-10', { allotmentRatio: '9' })],
    ['a reverse split that is still to come', event('reverse-split', '2026-06-10')],
  ])('may not rise tenfold for %s', async (_, nearby) => {
    expect(alerts(await run('2026-06-02', ...both, price('2026-06-02', '10000'), nearby))).toEqual([
      'price-jump 06-02',
    ]);
  });

  it('that differs under two exchanges is reported', async () => {
    const books = await run('2026-06-01', ...both, { ...price('2026-06-01', '1010'), exchange: 'nagoya' });
    expect([alerts(books), amounts(books, 'delay-compensation')]).toEqual([
      ['contradictory-price 06-01'],
      { '06-01': '400' },
    ]);
  });
});

it("waits for a convertible's coupon rate", async () => {
  const books = await run(
    '2026-06-02',
    { ...convertible, couponRate: undefined },
    flatPrices('2026-06-01', 2, '100'),
    delivery({ '2026-06-01': '1000000' }),
  );
  expect(alerts(books)).toEqual(['unknown-coupon-terms 06-01', 'unknown-coupon-terms 06-02']);
  expect(books.standing('daily-statement').map(({ complete }) => complete)).toEqual([false, false]);
  await books.send([convertible]);
  expect([alerts(books), amounts(books, 'fail-accrual-adjustment')]).toEqual([[], { '06-02': '100' }]);
});

it.each([
  ['a mistyped security', { date: '2026-06-01', security: 'X2' }],
  ['a closed day', { date: '2026-06-06' }],
])('answers a no-fail directive for %s', async (_, fields) => {
  const books = await run('2026-06-01', stock, { type: 'directive', kind: 'no-fail', ...fields });
  expect(books.standing('alert')).toMatchObject([{ code: 'unusable-directive', ...fields }]);
});

describe('a record date', () => {
  const over = (fields) =>
    run(
      '2026-06-02',
      stock,
      week,
      failing,
      receipt({ '2026-06-01': '1000' }),
      event('record-date', '2026-06-02', fields),
    );

  it('gives its notice the new shares and the dividend', async () => {
    const books = await over({ allotmentRatio: '0.2', dividendPerShare: '12.5005' });
    // 1,000 × 0.2; and 1,000 × 12.5005 = 12,500.5.
    expect(books.standing('rights-notice')).toMatchObject([{ newShares: '200', dividend: '12500' }]);
  });

  it('holds back residual shares that would be bought before it', async () => {
    const books = await over({ allotmentRatio: '0.25', purchaseDate: '2026-06-01', purchasePrice: '900' });
    expect([amounts(books, 'residual-shares'), alerts(books)]).toEqual([
      {},
      ['missing-purchase-terms 06-02'],
    ]);
  });
});
