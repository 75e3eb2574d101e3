import { deal, future, held, paid, quotes } from './testing/derivatives';
import { alerts, run } from './testing/scenario';

describe('a JGB future', () => {
  // The 20th is a Saturday.
  const jgb = { ...future, kind: 'jgb-future', multiplier: '1000000', deliveryDate: '2026-06-20' };
  /** At the notional coupon, and on a coupon month, the factor is 1. */
  const bond = {
    type: 'instrument',
    security: 'G1',
    kind: 'government-bond',
    couponRate: '6',
    couponDates: ['06-20', '12-20'],
    maturityDate: '2033-06-20',
  };
  const tender = (quantity: number, fields?: object) => ({
    type: 'futures-tender',
    participant: 'A',
    security: 'F',
    bond: 'G1',
    quantity,
    ...fields,
  });
  const position = [
    jgb,
    ...quotes('F', { 11: '135.5' }),
    deal('F', 11, -3, '135.5'),
    deal('F', 11, 1, '135.5'),
  ];

  it('delivers its net position, by the deadlines', async () => {
    const books = await run('2026-06-11', position, bond, tender(2));
    // 135.5 × 2,000,000, and 2 days' interest: 0.0328767 × 2,000,000 = 65,753.4
    expect(books.standing('futures-delivery')).toMatchObject([
      {
        date: '2026-06-22',
        side: 'deliver',
        face: '200000000',
        conversionFactor: '1',
        amount: '271065753',
        dueAt: '2026-06-22T13:30:00+09:00',
        latestDate: '2026-06-26',
      },
    ]);
    expect([held(await books.until('2026-06-30'), 'F'), alerts(books)]).toEqual([['06-11 A 1/3'], []]);
  });

  it('asks for tenders until they add up, and for their bonds', async () => {
    const books = await run('2026-06-11', position, bond);
    expect(alerts(books)).toEqual(['untendered 06-11']);
    await books.send([tender(1), tender(1, { bond: 'G2' })]);
    expect([books.standing('futures-delivery').length, alerts(books)]).toEqual([
      1,
      ['unknown-instrument 06-11'],
    ]);
    await books.send([{ ...bond, security: 'G2' }]);
    expect([books.standing('futures-delivery').length, alerts(books)]).toEqual([2, []]);
  });

  it.each([
    ['unknown-coupon-terms', 0, [{ ...bond, maturityDate: undefined }]],
    ['implausible-issue', 0, [{ ...bond, maturityDate: '2025-12-20' }]],
    ['implausible-issue', 1, [{ ...bond, kind: 'corporate-bond' }]],
    ['untendered', 1, [bond, tender(1, { participant: 'B' })]],
    ['unknown-contract', 1, [bond, tender(1, { security: 'G1' })]],
  ])('raises %s, with %i deliveries', async (code, deliveries, messages) => {
    const books = await run('2026-06-11', position, tender(2), messages);
    expect(books.standing('alert')).toMatchObject([{ code }]);
    expect(books.standing('futures-delivery')).toHaveLength(deliveries);
  });

  it("warns if a 5-year bond's factor rests on the 10-year future's coupon by default", async () => {
    const books = await run(
      '2026-06-11',
      position,
      { ...bond, couponRate: '3', maturityDate: '2031-06-20' },
      tender(2),
    );
    const factor = () => books.standing('futures-delivery')[0]?.conversionFactor;
    // 0.5 + 0.5 ÷ 1.03^10
    expect([factor(), alerts(books)]).toEqual(['0.872046', ['implausible-issue 06-11']]);
    await books.send([{ ...jgb, notionalCoupon: '3' }]);
    expect([factor(), alerts(books)]).toEqual(['1', []]);
  });

  it('does not take the tenders of the contract that had its code ten years before', async () => {
    const old = [
      { ...jgb, lastTradingDate: '2016-06-13', deliveryDate: '2016-06-20' },
      { ...bond, security: 'G0', maturityDate: '2026-12-20' },
      ...[
        ...quotes('F', { '2016-06-13': '150' }),
        deal('F', '2016-06-13', 1, '150'),
        tender(1, { bond: 'G0' }),
      ],
    ];
    const books = await (await run('2026-06-01', old)).send([...position, bond, tender(2)]);
    expect((await books.until('2026-06-11')).standing('futures-delivery')).toMatchObject([
      { date: '2016-06-20', bond: 'G0', revision: 1 },
      { date: '2026-06-22', bond: 'G1' },
    ]);
    expect(alerts(books)).toEqual([]);
  });
});

describe('a when-issued contract', () => {
  const terms = {
    ...future,
    kind: 'when-issued',
    multiplier: '1',
    underlying: 'X1',
    deliveryDate: '2026-06-15',
  };

  it('has margin on its net quantity, and is not given up', async () => {
    const trades = [deal('F', 9, -700, '2400'), deal('F', 9, 200, '2400', { givenUpTo: 'G' })];
    const books = await run(
      '2026-06-09',
      { ...terms, marginRatio: '30' },
      quotes('F', { 9: '2410' }),
      trades,
    );
    // 500 × 2,410 × 30%
    expect(books.standing('position')).toMatchObject([
      { long: '200', short: '700', margin: '361500', marginDueAt: '2026-06-11T14:00:00+09:00' },
    ]);
    expect(alerts(books)).toEqual(['give-up-not-applied 06-09']);
  });

  it('pays the marks of the two days on either side of the change of cycle together', async () => {
    const summer = { ...terms, lastTradingDate: '2019-07-16', deliveryDate: '2019-07-18' };
    const prices = quotes('F', { '2019-07-12': '1010', '2019-07-16': '1030' });
    const books = await run('2019-07-18', summer, prices, deal('F', '2019-07-12', -100, '1000'));
    expect(paid(books, 'when-issued-mark')).toEqual(['07-18 A -1000', '07-18 A -2000']);
    // 100 × 1,030, less the marks, is the contract amount.
    expect(books.standing('net-settlement')).toMatchObject([{ stream: 'non-dvp', amount: '100000' }]);
  });
});
