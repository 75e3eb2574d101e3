import { alerts, amounts, delivery, event, flatPrices, receipt, run, stock } from './testing/scenario';

describe.each([2015, 2026])('in %i', (year) => {
  const june = (day: string) => `${year}-06-${day}`;
  const market = [stock, ...flatPrices(june('01'), 12, '1000')];
  const failing = { [june('03')]: '700', [june('04')]: '0' };
  const bothSides = [...delivery(failing), ...receipt(failing)];
  const allotment = { allotmentRatio: '0.255', purchaseDate: june('10'), purchasePrice: '801' };

  it('Art. 5(1): pairs the oldest first, then by obligation, and leaves the rest unassigned', async () => {
    const books = await run(
      june('03'),
      market,
      event('record-date', june('03')),
      delivery({ [june('03')]: '500' }),
      delivery({ [june('02')]: '200' }, { obligationId: 'D2', participant: 'C' }),
      receipt({ [june('03')]: '300' }, { obligationId: 'R2', participant: 'E' }),
      receipt({ [june('03')]: '300' }),
    );
    const notices = books.standing('rights-notice', { writtenPromise: true, rule: 'JSCC-FAIL 5(1)' });
    expect(
      notices.map(({ deliverer, receiver, quantity }) => `${deliverer} ${receiver} ${quantity}`).sort(),
    ).toEqual(['A B 100', 'A E 300', 'A UNASSIGNED 100', 'C B 200']);
  });

  it.each(['terms-change-eve', 'put-deadline'])('Art. 5(2): a %s needs no written promise', async (kind) => {
    const books = await run(june('04'), market, event(kind, june('03')), bothSides);
    expect(books.standing('rights-notice')).toMatchObject([
      { date: june('03'), quantity: '700', writtenPromise: false, rule: 'JSCC-FAIL 5(2)' },
    ]);
  });

  it('gives no notice on another listed day, or for a fail that is settled on the record date', async () => {
    const events = [event('beneficiary-date', june('03')), event('record-date', june('04'))];
    expect((await run(june('04'), market, events, bothSides)).standing('rights-notice')).toEqual([]);
  });

  it('Art. 6: pays for the shares short of a unit, on the day the issuer starts to buy', async () => {
    const books = await run(june('09'), market, event('record-date', june('03'), allotment), bothSides);
    expect(amounts(books, 'residual-shares')).toEqual({});
    await books.until(june('10'));
    // 700 × 0.255 = 178.5 shares; 78.5 × 801 = 62,878.5
    expect(books.standing('payment', { kind: 'residual-shares' })).toMatchObject([
      {
        date: june('10'),
        payer: 'A',
        payee: 'B',
        amount: '62878',
        formula: '(700 × 0.255 − 100 in whole units) × 801 = 62,878.5, cut to 62,878',
      },
    ]);
    expect(books.standing('daily-statement', { date: june('10') })).toMatchObject([
      { participant: 'A', net: '-62878', dvpLimitAdjustment: '0' },
      { participant: 'B', net: '62878', dvpLimitAdjustment: '0' },
    ]);
  });

  it.each([{ otherwiseAgreed: true }, { allotmentRatio: '2' }])(
    'Art. 6: pays nothing with %j',
    async (terms) => {
      const books = await run(
        june('10'),
        market,
        event('record-date', june('03'), { ...allotment, ...terms }),
        bothSides,
      );
      expect(amounts(books, 'residual-shares')).toEqual({});
      expect(alerts(books)).toEqual([]);
    },
  );

  it("Art. 6: waits for the issuer's terms, and serves a feed of one side", async () => {
    const books = await run(
      june('10'),
      market,
      event('record-date', june('03'), { allotmentRatio: '0.255' }),
      receipt(failing),
    );
    expect(alerts(books)).toEqual(['missing-purchase-terms 06-03']);
    await books.send([event('record-date', june('03'), allotment)]);
    expect(alerts(books)).toEqual([]);
    expect(books.standing('payment', { kind: 'residual-shares' })).toMatchObject([
      { payer: 'UNASSIGNED', payee: 'B', ref: 'R1', amount: '62878' },
    ]);
    expect(books.standing('daily-statement', { date: june('10') })).toMatchObject([{ participant: 'B' }]);
  });
});
