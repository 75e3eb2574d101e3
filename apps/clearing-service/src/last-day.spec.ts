import { deal, quotes } from './testing/derivatives';
import { alerts, run } from './testing/scenario';

describe('Art. 70(1)', () => {
  it("nets a participant's accounts for its margin", async () => {
    const terms = { kind: 'when-issued', multiplier: '1', underlying: 'X1', marginRatio: '30' };
    const books = await run(
      '2026-06-08',
      {
        type: 'derivative',
        security: 'W',
        ...terms,
        lastTradingDate: '2026-06-11',
        deliveryDate: '2026-06-15',
      },
      quotes('W', { 8: '500' }),
      [deal('W', 8, 1000, '500'), deal('W', 8, -400, '500', { account: 'client' })],
      deal('W', 8, -100, '500', { participant: 'B' }),
    );
    // 150 a share: A's 1,000 and 400 net to 600.
    expect(
      books
        .standing('position')
        .map((held) => `${held.participant} ${held.margin} ${held.participantMargin}`)
        .sort(),
    ).toEqual(['A 150000 90000', 'A 60000 90000', 'B 15000 15000']);
  });
});

describe("a JGB future's delivery", () => {
  const terms = {
    kind: 'jgb-future',
    multiplier: '1000000',
    lastTradingDate: '2026-06-15',
    deliveryDate: '2026-06-22',
  };
  const coupons = { couponRate: '1', couponDates: ['06-20', '12-20'], maturityDate: '2033-06-20' };
  const sold = [
    { type: 'derivative', security: 'J', ...terms },
    { type: 'instrument', security: 'G1', kind: 'government-bond', ...coupons },
    ...quotes('J', { 15: '135' }),
    deal('J', 15, -5, '135'),
  ];
  const bought = [
    deal('J', 15, 3, '135', { participant: 'B' }),
    deal('J', 15, 2, '135', { participant: 'C' }),
  ];
  const tender = (participant: string, quantity: number, fields = {}) => ({
    ...{ type: 'futures-tender', participant, security: 'J', bond: 'G1', quantity, ...fields },
  });
  const taxExempt = true;

  it('says how many exempt contracts become taxable (Art. 73-10)', async () => {
    const tenders = [tender('A', 5, { taxExempt }), tender('B', 3, { taxExempt }), tender('C', 2)];
    const books = await run('2026-06-15', sold, bought, tenders);
    expect(books.standing('alert')).toMatchObject([
      { code: 'unmatched-exemption', message: expect.stringContaining('2 of the short become taxable') },
    ]);
    expect(alerts(await books.send([tender('C', 2, { taxExempt })]))).toEqual([]);
  });

  it("cannot tell that from one participant's feed", async () => {
    expect(alerts(await run('2026-06-15', sold, tender('A', 5, { taxExempt })))).toEqual([]);
  });

  it.each([
    ['2026-06-26', '2026-06-26', []],
    ['2026-06-29', '2026-06-22', ['unusable-declaration 06-15']],
    ['2026-06-19', '2026-06-22', ['unusable-declaration 06-15']],
  ])('declared for %s after a fail is due on %s (Art. 73-15)', async (declaredDate, day, raised) => {
    const books = await run('2026-06-22', sold, tender('A', 5));
    const [{ amount }] = books.standing('futures-delivery') as any;
    await books.send([tender('A', 5, { declaredDate })]);
    expect(books.standing('futures-delivery')).toMatchObject([{ amount, dueAt: `${day}T13:30:00+09:00` }]);
    expect(alerts(books)).toEqual(raised);
  });
});
