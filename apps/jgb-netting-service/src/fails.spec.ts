import { agreement, at, bond, DAY, millions, run, status, trade } from './testing/inputs';

// At a reference rate of 1%, ¥730m costs 730,000,000 × 2% ÷ 365 = 40,000 a day.
const rate = (date, percent) => ({ type: 'reference-rate', date, rate: percent });
const terms = [agreement('none', { failsCharge: true }), rate('2024-01-01', '1'), bond()];
const failing = (more = {}) => [trade('T1', 'AB', 1000, 730, more), status('T1', DAY, 1000)];
const paid = (books, kind = 'jgb-fails-charge') =>
  books.standing('payment', { kind }).map(({ date, amount }) => `${date.slice(5)} ${amount}`);
const alerts = (books) => books.standing('alert').map(({ code, date }) => `${code} ${date.slice(5)}`);
const waiver = (date) => ({ type: 'waiver', ref: 'T1', date, reason: 'outage' });

describe('III.5: the fails charge', () => {
  it('is due at 17:00, covers the weekend and follows a partial delivery', async () => {
    const statuses = [status('T1', '2026-06-15', 250), status('T1', '2026-06-17', 0)];
    const books = await run([...terms, ...failing(), ...statuses], at(DAY, '16:59'));
    expect(paid(books)).toEqual([]);
    await books.until('2026-06-19');
    expect(paid(books)).toEqual(['06-12 120000', '06-15 10000', '06-16 10000']);
    expect(books.standing('payment')[1]!.formula).toBe(
      '730,000,000 × 250,000,000 ÷ 1,000,000,000 × 2% × 1 ÷ 365 = 10,000',
    );
    expect(books.published.every(({ revision }) => revision === 1)).toBe(true);
  });

  it('takes each calendar day at its own rate, and nothing from 3% up', async () => {
    const rates = [rate('2026-06-14', '-0.5'), rate('2026-06-15', '3'), rate('2026-06-16', '4')];
    const books = await run([...terms, ...failing(), ...rates], '2026-06-16');
    // 40,000 × 2, and Sunday at 3.5%, 70,000.
    expect(books.standing('payment')).toMatchObject([
      { formula: '730,000,000 × (2% × 2 + 3.5% × 1) ÷ 365 = 150,000', amount: '150000' },
    ]);
  });

  it('carries fractions of a yen, past a waived day too', async () => {
    // 100,000,000 × 2% ÷ 365 = 5,479.452 a day: running totals of 16,438.36, 21,917.81 and 27,397.26.
    const books = await run([...terms, ...failing({ amount: millions(100) })], '2026-06-16');
    expect(paid(books)).toEqual(['06-12 16438', '06-15 5479', '06-16 5480']);
    const before = books.published.length;
    await books.send([waiver('2026-06-15')]);
    expect(books.published.slice(before)).toMatchObject([{ date: '2026-06-15', void: true, delta: '-5479' }]);
    await books.send([{ ...waiver('2026-06-15'), cancelled: true }]);
    expect(paid(books)).toEqual(['06-12 16438', '06-15 5479', '06-16 5480']);
  });

  it('needs DVP and an agreement', async () => {
    expect(paid(await run([...terms, ...failing({ method: 'fop' })], DAY))).toEqual([]);
    expect(paid(await run([...terms, agreement('none'), ...failing()], DAY))).toEqual([]);
  });

  it('waits for a missing rate, and the claim with it', async () => {
    const messages = [
      terms[0]!,
      bond(),
      rate('2026-06-15', '1'),
      ...failing(),
      status('T1', '2026-06-16', 0),
    ];
    const books = await run(messages, '2026-06-30');
    expect([paid(books), books.standing('jgb-claim')]).toEqual([[], []]);
    expect(alerts(books)).toEqual(['claim-waiting 06-30', 'missing-rate 06-12']);
    await books.send([rate(DAY, '1')]);
    expect([paid(books), alerts(books)]).toEqual([['06-12 120000', '06-15 40000'], []]);
    expect(books.standing('jgb-claim')).toMatchObject([{ amount: '160000' }]);
  });

  it('is voided by a late report of delivery', async () => {
    const books = await run([...terms, ...failing()], '2026-06-17');
    await books.send([status('T1', '2026-06-15', 0)]);
    expect(paid(books)).toEqual(['06-12 120000']);
  });

  it("is not worked out again for a later day's status or rate", async () => {
    const books = await run([...terms, ...failing()], '2026-06-17');
    const before = books.evaluated.length;
    await books.send([status('T1', '2026-06-18', 500), rate('2026-06-18', '2')]);
    await books.until('2026-06-18');
    expect(books.evaluated.slice(before).filter((unit) => unit.startsWith('fail/'))).toEqual([
      'fail/2026-06-18/T1',
    ]);
  });
});

describe('positions', () => {
  it('show both parties each day of a fail, and what the next would cost', async () => {
    const thursday = [
      trade('T1', 'AB', 1000, 730, { settlementDate: '2026-06-11' }),
      status('T1', '2026-06-11', 1000),
    ];
    const books = await run(
      [...terms, ...thursday, status('T1', DAY, 500), status('T1', '2026-06-15', 0)],
      '2026-06-16',
    );
    // Failing in full on Friday would cost three days of 40,000; half of it on Monday, 20,000.
    const first = { age: 0, unsettled: millions(1000), penaltyFrom: '2026-06-11', nextDayCost: '120000' };
    const second = { age: 1, unsettled: millions(500), buyinRequestFrom: null, nextDayCost: '20000' };
    expect(books.standing('fail-position')).toMatchObject([
      { ...first, participant: 'A', side: 'deliver' },
      { ...first, participant: 'B', side: 'receive' },
      { ...second, participant: 'A' },
      { ...second, participant: 'B' },
    ]);
  });

  it('cost nothing more once the next day brings redemption', async () => {
    const books = await run([...terms, bond({ maturityDate: '2026-06-16' }), ...failing()], '2026-06-16');
    const costs = books.standing('fail-position', { side: 'deliver' }).map(({ nextDayCost }) => nextDayCost);
    expect(costs).toEqual(['40000', '0']);
  });

  it('cost nothing without an agreement, and an unknown sum without a rate', async () => {
    const position = async (messages) =>
      (await run([...messages, ...failing()], DAY)).standing('fail-position')[0];
    expect(await position([])).toMatchObject({ penaltyFrom: null, nextDayCost: '0' });
    expect(await position([terms[0]])).toMatchObject({ penaltyFrom: DAY, nextDayCost: null });
  });
});

describe('claims', () => {
  const fails = [
    ...failing(),
    status('T1', '2026-06-16', 0),
    waiver('2026-06-15'),
    trade('T2', 'AB', 1000, 730, { settlementDate: '2026-06-29' }),
    status('T2', '2026-06-29', 1000),
    status('T2', '2026-06-30', 0),
    trade('T3', 'AB', 1000, 730, { settlementDate: '2026-06-30' }),
    status('T3', '2026-06-30', 1000),
    status('T3', '2026-07-01', 0),
    trade('T4', 'BA', 1000, 365),
    status('T4', DAY, 1000),
    status('T4', '2026-06-15', 0),
  ];

  it('gather the fails resolved in a month, each way apart, without what was waived', async () => {
    const books = await run([...terms, ...fails], at('2026-06-30', '16:59'));
    expect(books.standing('jgb-claim')).toEqual([]);
    await books.until('2026-07-31');
    // July's tenth business day is the 14th; August's is the 17th, after Mountain Day.
    const june = { month: '2026-06', date: '2026-06-30', claimBy: '2026-07-14', payBy: '2026-07-31' };
    expect(books.standing('jgb-claim')).toMatchObject([
      { ...june, payer: 'A', amount: '160000', tradeIds: ['T1', 'T2'], waived: false },
      { ...june, payer: 'B', amount: '60000', tradeIds: ['T4'] },
      { month: '2026-07', amount: '40000', tradeIds: ['T3'], claimBy: '2026-08-17', payBy: '2026-08-31' },
    ]);
  });

  it.each([
    ['160000', false],
    ['160001', true],
  ])('of 160,000 against a threshold of %s have waived: %s', async (claimThreshold, waived) => {
    const threshold = agreement('none', { failsCharge: true, claimThreshold });
    const books = await run([...terms, threshold, ...fails], '2026-06-30');
    expect(books.standing('jgb-claim', { payer: 'A' })).toMatchObject([{ amount: '160000', waived }]);
  });
});

describe('III.7: coupons and redemption', () => {
  const coupon = (day, more = {}) =>
    bond({ couponRate: '0.5', couponDates: [`06-${day}`, `12-${day}`], ...more });
  const ratio = (date, value) => ({ type: 'price', security: 'G1', date, kind: 'index-ratio', value });

  it("make good a coupon on the eve's unsettled face, even if it is delivered that day", async () => {
    const statuses = [status('T1', '2026-06-15', 400), status('T1', '2026-06-16', 0)];
    const books = await run([coupon(16), ...failing(), ...statuses], '2026-06-17');
    // 400,000,000 × 0.5% ÷ 2.
    expect(paid(books, 'jgb-coupon-equivalent')).toEqual(['06-16 1000000']);
  });

  it('owe nothing for a coupon on the settlement day, or after delivery', async () => {
    for (const day of [12, 16]) {
      const books = await run([coupon(day), ...failing(), status('T1', '2026-06-15', 0)], '2026-06-17');
      expect(books.standing('payment')).toEqual([]);
    }
  });

  it('close an inflation-linked fail at maturity, once its index ratio is known', async () => {
    const linked = coupon(16, { maturityDate: '2026-06-16', inflationLinked: true });
    const books = await run([...terms, linked, ...failing(), status('T1', '2026-06-15', 400)], '2026-06-30');
    expect(alerts(books)).toEqual(['missing-price 06-16']);
    expect(paid(books, 'jgb-redemption-equivalent')).toEqual([]);
    await books.send([ratio('2026-06-15', '1.1'), ratio('2026-06-16', '1.12345')]);
    // 1,000,000 and 400,000,000, each × 1.12345; and 730,000,000 × 400 ÷ 1,000.
    expect(paid(books, 'jgb-coupon-equivalent')).toEqual(['06-16 1123450']);
    expect(paid(books, 'jgb-redemption-equivalent')).toEqual(['06-16 449380000']);
    expect(paid(books, 'jgb-contract-amount')).toEqual(['06-16 292000000']);
    // 120,000 for the weekend, and 16,000 for Monday.
    expect(books.standing('jgb-claim')).toMatchObject([{ amount: '136000' }]);
    expect(alerts(books)).toEqual([]);
  });

  it("take the due date's index ratio before that of the day paid", async () => {
    const linked = coupon(13, { inflationLinked: true });
    const books = await run([linked, ...failing(), ratio('2026-06-15', '1.2')], '2026-06-15');
    // 2,500,000 × 1.2, then × 1.1.
    expect(paid(books, 'jgb-coupon-equivalent')).toEqual(['06-15 3000000']);
    await books.send([ratio('2026-06-13', '1.1')]);
    expect(paid(books, 'jgb-coupon-equivalent')).toEqual(['06-15 2750000']);
  });
});

describe('Business Rules 73(2): exchange trades', () => {
  // S+4 is Thursday 18 June, the third business day before the 23rd and the fourth before the 24th.
  it.each([
    ['06-18', '2026-06-18', '2026-06-19'],
    ['06-20', '2026-06-22', '2026-06-23'],
    ['06-23', '2026-06-23', '2026-06-24'],
    ['06-24', '2026-06-18', '2026-06-19'],
  ])('with a coupon on %s may fail until %s', async (couponDate, lastDay, dayAfter) => {
    const instrument = bond({ couponRate: '1', couponDates: [couponDate] });
    const books = await run([instrument, ...failing({ venue: 'exchange' })], lastDay);
    expect(alerts(books)).toEqual(['charge-not-computed 06-12']);
    await books.until('2026-06-26');
    expect(books.standing('alert', { code: 'overdue' })).toMatchObject([
      { date: dayAfter, participant: 'A' },
    ]);
    await books.send([status('T1', '2026-06-26', 0)]);
    expect(alerts(books)).toEqual(['charge-not-computed 06-12']);
  });
});

describe('statuses', () => {
  it('that are missing at 17:00 raise one alert for each pair', async () => {
    const trades = [trade('T1', 'AB', 1, 1), trade('T2', 'BA', 1, 1), trade('T3', 'AC', 1, 1)];
    const books = await run([...terms, ...trades], at(DAY, '16:59'));
    expect(alerts(books)).toEqual([]);
    await books.until('2026-06-16');
    expect(alerts(books)).toEqual(['unconfirmed-settlement 06-12', 'unconfirmed-settlement 06-12']);
    await books.send([status('T1', DAY, 0), status('T3', DAY, 0)]);
    expect(books.standing('alert')).toMatchObject([
      { message: expect.stringContaining('whether T2, between') },
    ]);
    expect(paid(books)).toEqual([]);
  });

  it.each([
    ['status-on-closed-day 06-13', status('T1', '2026-06-13', 0)],
    ['status-on-closed-day 06-13', status('T1', '2026-06-13', 500)],
    ['status-before-settlement 06-11', status('T1', '2026-06-11', 500)],
    ['unknown-trade 06-12', status('T9', DAY, 500)],
    ['unknown-coupon-terms 06-12', { ...bond(), cancelled: true }],
  ])('raise %s and change no charge', async (alert, message) => {
    const books = await run([...terms, ...failing(), message], '2026-06-15');
    expect([alerts(books), paid(books)]).toEqual([[alert], ['06-12 120000', '06-15 40000']]);
  });

  it('count on a day that is opened afterwards', async () => {
    const books = await run([...terms, ...failing(), status('T1', '2026-06-13', 0)], '2026-06-15');
    await books.send([{ type: 'calendar-day', date: '2026-06-13', open: true }]);
    expect([alerts(books), paid(books)]).toEqual([[], ['06-12 40000']]);
  });

  it('above the face hold the payments back', async () => {
    const books = await run([...terms, ...failing(), status('T1', '2026-06-15', 1001)], '2026-06-16');
    expect([alerts(books), paid(books)]).toEqual([['status-above-face 06-15'], ['06-12 120000']]);
  });

  it('after maturity do not reopen a fail', async () => {
    const matured = [bond({ maturityDate: '2026-06-15' }), status('T1', '2026-06-16', 1000)];
    const books = await run([...terms, ...failing(), ...matured], '2026-06-17');
    expect([alerts(books), paid(books)]).toEqual([['status-after-maturity 06-16'], ['06-12 120000']]);
  });

  it("in the calendar's last month are not followed", async () => {
    const last = [trade('T1', 'AB', 1, 1, { settlementDate: '2050-12-30' }), status('T1', '2050-12-30', 1)];
    expect(
      alerts(await run([...terms, bond({ maturityDate: '2060-03-20' }), ...last], '2050-12-31')),
    ).toEqual(['calendar-ends 12-30']);
  });
});
