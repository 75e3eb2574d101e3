import {
  at,
  clock,
  deliver,
  directive,
  event,
  fail,
  offer,
  price,
  readyForAuction,
  receive,
  request,
  rows,
  run,
  stock,
} from './testing/scenario';

const offers = (books) => rows(books, 'buyin-offer-status', 'offerId status reason filled');
const payments = (books) => rows(books, 'payment', 'date payer payee amount');

describe('Art. 15(1)(1), the window', () => {
  it('includes both ends, and takes each offer as it stood at the close', async () => {
    const books = await run(
      [
        ...readyForAuction(900),
        offer('C1', '06-04 15:30', 100, '1000'),
        offer('D1', '06-04 16:00', 100, '1000'),
        offer('E1', '06-04 16:00:01', 100, '1000'),
        offer('F1', '06-04 15:50', 200, '1000'),
        offer('F1', '06-04 15:40', 100, '1000'),
        offer('G1', '06-04 15:40', 100, '1000'),
        { type: 'buyin-offer', offerId: 'G1', time: at('06-04 15:59'), cancelled: true },
        offer('H1', '06-04 15:40', 100, '1000'),
        { ...offer('H1', '06-04 15:41', 100, '1000'), security: '9002' },
      ],
      '06-04',
    );
    expect(offers(books)).toEqual([
      'C1 filled 100',
      'D1 filled 100',
      'E1 rejected outside-window 0',
      'F1 filled 200',
      'H1 rejected no-auction 0',
    ]);
    expect(books.standing('alert')).toEqual([]);
  });

  it('moves the auction with a directive', async () => {
    const moved = directive('offer-window', '06-04', { from: '16:30', to: '17:00', time: at('06-04 15:59') });
    const input = [
      ...readyForAuction(100),
      moved,
      offer('C1', '06-04 15:45', 100, '1000'),
      offer('D1', '06-04 16:45', 100, '1000'),
    ];
    const books = await run(input, '06-04 16:59');
    expect(books.standing('buyin-auction')).toEqual([]);
    await books.send([clock('06-04 17:00')]);
    expect(offers(books)).toEqual(['C1 rejected outside-window 0', 'D1 filled 100']);
  });

  it('designates in time for an auction that is brought forward', async () => {
    const moved = directive('offer-window', '06-04', { from: '11:30', to: '12:00' });
    const books = await run(
      [...readyForAuction(100), moved, offer('C1', '06-04 11:45', 100, '1000')],
      '06-04 12:00',
    );
    expect(rows(books, 'buyin-auction', 'status closedAt')).toEqual(['executed 06-04T12:00:00+09:00']);
  });
});

describe('Art. 15(1), who may sell and at what price', () => {
  it.each([
    ['2021-01-15', '2021-01-19', 'E1 filled 100'],
    ['2021-01-18', '2021-01-20', 'E1 rejected not-eligible 0'],
  ])('an ETF special participant offering for a request of %s', async (requested, held, expected) => {
    const special = { type: 'participant', participant: 'E', etfSpecial: true };
    const input = [
      stock,
      special,
      ...fail(100, '2021-01-14'),
      request('Q', `${requested} 14:00`, 100),
      price(held, 'close', '1000'),
    ];
    expect(offers(await run([...input, offer('E1', `${held} 15:45`, 100, '1000')], held))).toEqual([
      expected,
    ]);
  });

  it.each([
    [[], '1100', '1101'],
    [[directive('offer-band', '06-04', { percent: '12.5' })], '1125', '1126'],
    [[directive('offer-base-price', '06-04', { value: '2000' })], '2200', '2201'],
  ])('with %j the band takes %s and not %s', async (more, inside, outside) => {
    const tenders = [offer('C1', '06-04 15:45', 100, inside), offer('D1', '06-04 15:45', 100, outside)];
    const books = await run([...readyForAuction(200), ...more, ...tenders], '06-04');
    expect(offers(books)).toEqual(['C1 filled 100', 'D1 rejected outside-band 0']);
  });

  it.each([
    [[], '1000 tokyo close'],
    [
      [{ type: 'trading-volume', security: '9001', exchange: 'nagoya', half: '2025-H2', volume: 9 }],
      '1020 nagoya final-quote',
    ],
  ])('paragraph 2: with the volumes %j the base price is %s', async (volumes, expected) => {
    const nagoya = [
      price('06-04', 'close', '1010', { exchange: 'nagoya' }),
      price('06-04', 'final-quote', '1020', { exchange: 'nagoya' }),
    ];
    const books = await run([...readyForAuction(100), ...nagoya, ...volumes], '06-04');
    expect(rows(books, 'buyin-auction', 'basePrice basePriceSource')).toEqual([expected]);
  });

  it.each([
    ['2026, the day before', ['06-01', '06-02', '06-04'], event('record-date', '06-07'), 'not-held'],
    ['2026, two days before', ['06-01', '06-02', '06-04'], event('record-date', '06-08'), 'no-match'],
    ['2026, the day itself', ['06-01', '06-02', '06-04'], event('record-date', '06-04'), 'no-match'],
    [
      '2018, two days before',
      ['2018-06-01', '2018-06-04', '2018-06-07'],
      event('beneficiary-date', '2018-06-11'),
      'not-held',
    ],
    [
      '2018, three days before',
      ['2018-06-01', '2018-06-04', '2018-06-07'],
      event('beneficiary-date', '2018-06-12'),
      'no-match',
    ],
  ])('near a listed day the close may not serve: %s', async (_, [due, requested, held], listed, expected) => {
    const input = [
      stock,
      ...fail(100, due),
      request('Q', `${requested} 14:00`, 100),
      price(held!, 'close', '1000'),
      listed,
    ];
    expect(rows(await run(input, held!), 'buyin-auction', 'status')).toEqual([expected]);
    const directed = await run([...input, directive('offer-base-price', held!, { value: '1050' })], held!);
    expect(rows(directed, 'buyin-auction', 'status basePrice')).toEqual(['no-match 1050']);
  });

  it('tries again the day after it had no price, with an alert meanwhile', async () => {
    const books = await run(
      [stock, ...fail(100), request('Q', '06-02 14:00', 100), offer('C1', '06-04 15:45', 100, '1000')],
      '06-04',
    );
    expect(offers(books)).toEqual(['C1 rejected no-auction 0']);
    expect(rows(books, 'alert', 'code')).toEqual(['no-base-price']);
    await books.send([price('06-05', 'close', '1000'), clock('06-05 16:00')]);
    expect(rows(books, 'buyin-auction', 'date status')).toEqual(['06-04 not-held', '06-05 no-match']);
    expect(books.standing('alert')).toEqual([]);
  });
});

describe('Art. 16(3) and Business Rules 54(1), who pays', () => {
  it('fills the earlier request first, and gives each participant one payment of a kind', async () => {
    const books = await run(
      [
        ...readyForAuction(200),
        deliver('A2', '06-01', 200),
        receive('E1', '06-01', 200),
        request('Q0', '06-02 14:10', 200, 'E'),
        offer('C1', '06-04 15:45', 100, '1000'),
        offer('C2', '06-04 15:45', 200, '1010'),
      ],
      '06-04 16:00',
    );
    expect(rows(books, 'buyin-request-status', 'requestId status bought')).toEqual([
      'Q0 open 100',
      'Q1 filled 200',
    ]);
    // 990 × 200; 990 × 100; (1,010 − 990) × 300; 1,010 × 300.
    expect(payments(books)).toEqual([
      '06-05 B JSCC 198000',
      '06-05 E JSCC 99000',
      '06-05 A JSCC 6000',
      '06-05 JSCC C 303000',
    ]);
  });

  it('waits for the clearing price, then follows its corrections, to the point of paying the buyer', async () => {
    const input = readyForAuction(100).filter(({ kind }) => kind !== 'dvp-clearing');
    const books = await run([...input, offer('C1', '06-04 15:45', 100, '1000')], '06-04');
    expect(payments(books)).toEqual(['06-05 JSCC C 100000']);
    expect(rows(books, 'alert', 'code date')).toEqual(['missing-price 06-04']);
    await books.send([price('06-04', 'dvp-clearing', '990')]);
    expect(payments(books)).toEqual(['06-05 B JSCC 99000', '06-05 A JSCC 1000', '06-05 JSCC C 100000']);
    await books.send([price('06-04', 'dvp-clearing', '1003.456')]);
    // 100,345.6 and −345.6, each cut.
    expect(payments(books)).toEqual(['06-05 B JSCC 100345', '06-05 JSCC A 345', '06-05 JSCC C 100000']);
    expect(books.standing('alert')).toEqual([]);
    expect(books.standing('buyin-auction')).toMatchObject([{ revision: 1 }]);
  });

  // ¥2,000,000 of a 2% convertible in units of ¥1,000,000, sold at 101.05. V is 100 on 4 June and 99 on the 3rd.
  const convertibleSale = (couponDates?: string[]) => [
    ...readyForAuction(2_000_000),
    { ...stock, kind: 'convertible-bond', tradingUnit: 1_000_000, couponRate: '2', couponDates },
    price('06-04', 'close', '101'),
    price('06-04', 'dvp-clearing', '100'),
    price('06-03', 'dvp-clearing', '99'),
    offer('C1', '06-04 15:45', 2_000_000, '101.05'),
  ];

  it.each([
    // From 31 March: 66 days to 5 June, 2 × 66 ÷ 365 = 0.3616438, ¥3,616 a unit; 65 days, 0.3561643, ¥3,561.
    ['between coupons', '03-31', ['06-05 B JSCC 2007122', '06-05 A JSCC 21110', '06-05 JSCC C 2028232']],
    // P is Monday the 8th, so nothing settles on the 5th. V is that of P−2, and no interest is added.
    ['on P−2', '06-08', ['06-08 B JSCC 2000000', '06-08 A JSCC 21000', '06-08 JSCC C 2021000']],
    // P is the 5th, moved back from Saturday. V is that of P−2, the 3rd.
    ['on P−1', '06-06', ['06-05 B JSCC 1980000', '06-05 A JSCC 41000', '06-05 JSCC C 2021000']],
    // Nothing has accrued on P, and one day by the 5th: 2 ÷ 365 = 0.0054794, ¥54 a unit.
    ['on P', '06-04', ['06-05 B JSCC 2000000', '06-05 A JSCC 21108', '06-05 JSCC C 2021108']],
  ])('Business Rules 63(2): a convertible bought %s', async (_, coupon, expected) => {
    expect(payments(await run(convertibleSale([coupon]), '06-04'))).toEqual(expected);
  });

  it('shows the arithmetic', async () => {
    const books = await run(convertibleSale(['03-31']), '06-04');
    expect(books.standing('payment', { kind: 'buyin-price-difference' })[0]?.formula).toBe(
      '(101.05 − 100) × 2,000,000 ÷ 100 + (3,616 − 3,561) × 2,000,000 ÷ 1,000,000 = 21,110',
    );
  });

  it('does not take unknown interest for none', async () => {
    const books = await run(convertibleSale(undefined), '06-04');
    expect(payments(books)).toEqual([]);
    expect(rows(books, 'alert', 'code')).toEqual(['missing-coupon-dates']);
  });
});
