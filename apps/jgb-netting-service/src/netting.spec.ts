import { agreement, at, bond, DAY, EVE, millions, outline, run, trade } from './testing/inputs';

const netted = async (...messages) => outline(await run(messages, EVE));
const instructions = async (...messages) => (await run(messages, EVE)).standing('jgb-instruction');
const on = (tradeDate) => ({ tradeDate });

describe('II.1: the size limit', () => {
  it('leaves ¥5bn whole and splits one yen more', async () => {
    const [whole, first, rest] = await instructions(
      trade('T1', 'AB', 5000, 4000),
      trade('T2', 'AB', 0, 4000, { face: '5000000001' }),
    );
    expect(whole).toMatchObject({ face: millions(5000), rule: 'JSDA-RTGS II.2(1)' });
    // 4,000,000,000 × 5,000,000,000 ÷ 5,000,000,001 = 3,999,999,999.2
    expect(first).toMatchObject({ face: millions(5000), amount: '3999999999', rule: 'JSDA-RTGS II.1(2)' });
    expect(rest).toMatchObject({ face: '1', amount: '1' });
  });

  it('leaves no empty part of an exact multiple', async () => {
    expect(await netted(trade('T1', 'AB', 10_000, 9990))).toEqual(['gross T1', 'gross T1.2']);
  });

  it.each(['boj', 'government-fund', 'collateral'])('does not split a %s trade', async (exemption) => {
    expect(await instructions(trade('T1', 'AB', 12_000, 11_000, { exemption }))).toMatchObject([
      { face: millions(12_000), grossReason: 'exempt', priority: 0 },
    ]);
  });
});

describe('IV.2(3) and model form 1: a narrower agreement', () => {
  const pair = (more, otherMore = more) => [
    trade('T1', 'AB', 100, 99, more),
    trade('T2', 'BA', 100, 98, otherMore),
  ];
  const reasons = async (terms, ...messages) =>
    (await instructions(agreement('consolidated', terms), ...messages)).map(
      ({ scheme, grossReason }) => grossReason ?? scheme,
    );
  const [lending, repo] = [{ kind: 'lending' }, { kind: 'repo' }];
  const unsecured = { kind: 'uncollateralised-lending' };

  it.each([
    [{}, pair(repo, lending), ['pair-off']],
    [{ netKinds: 'separately' }, pair(repo, lending), ['no-offset', 'no-offset']],
    [{ netKinds: 'separately' }, pair(lending), ['pair-off']],
    [{ netKinds: 'sales' }, pair(repo, {}), ['pair-off']],
    [{ netKinds: 'sales' }, pair(repo, lending), ['no-offset', 'no-agreement']],
    [{ netKinds: 'sales', netUncollateralised: true }, pair(unsecured), ['pair-off']],
    [{ netKinds: 'lending' }, pair(repo, lending), ['no-agreement', 'no-offset']],
    [{ netAccountTypes: ['customer'] }, pair({ accountType: 'customer' }), ['pair-off']],
    [{ netAccountTypes: ['customer'] }, pair({}), ['no-agreement', 'no-agreement']],
  ])('%j, case %#', async (terms, trades, expected) => {
    expect(await reasons(terms, ...trades)).toEqual(expected);
  });

  // The third business day before Friday 12 June is Tuesday the 9th.
  const early = { deadline: '15:00', deadlineDays: 3 };
  const closed = { type: 'calendar-day', date: '2026-06-10', open: false };

  it.each([
    ['at it', pair({ receivedAt: at('2026-06-09', '15:00') }), 'pair-off'],
    ['after it', pair({ receivedAt: at('2026-06-09', '15:01') }), 'late-details'],
    [
      'once a closed day has moved it',
      [closed, ...pair({ receivedAt: at('2026-06-09', '15:00') })],
      'late-details',
    ],
    ['at no stated time, for a trade of that day', pair(on('2026-06-09')), 'pair-off'],
    ['at no stated time, for a later trade', pair(on('2026-06-10')), 'late-details'],
  ])('counts a deadline back in business days, with details that come %s', async (_, messages, expected) => {
    expect(new Set(await reasons(early, ...messages))).toEqual(new Set([expected]));
  });

  it('refuses a deadline more than ten days ahead', async () => {
    await expect(reasons({ deadlineDays: 11 })).rejects.toThrow('from 1 to 10');
  });
});

describe('IV.2(2)i: one-to-one', () => {
  const against = (...ours) => netted(agreement('one-to-one'), trade('X', 'BA', 500, 500), ...ours);

  it('A: takes the larger face first, whatever its amount', async () => {
    expect(await against(trade('T1', 'AB', 1000, 2500), trade('T2', 'AB', 2000, 1900))).toEqual([
      'gross T1',
      'one-to-one T2 X',
    ]);
  });

  it('B: then the larger amount, whatever its date', async () => {
    expect(await against(trade('T1', 'AB', 1000, 998), trade('T2', 'AB', 1000, 999, on(EVE)))).toEqual([
      'gross T1',
      'one-to-one T2 X',
    ]);
  });

  it('C: then the earlier trade date', async () => {
    expect(await against(trade('T1', 'AB', 1000, 999, on(EVE)), trade('T2', 'AB', 1000, 999))).toEqual([
      'gross T1',
      'one-to-one T2 X',
    ]);
  });

  it('D: then the trade id and the part', async () => {
    expect(await against(trade('T2', 'AB', 5000, 5000), trade('T1', 'AB', 10_000, 10_000))).toEqual([
      'gross T1.2',
      'gross T2',
      'one-to-one T1 X',
    ]);
  });

  it('has one party owe both bonds and funds when the prices are far apart', async () => {
    // A delivers 1,000 − 900 = 100, and pays 950 − 800 = 150.
    expect(
      await instructions(agreement('one-to-one'), trade('T1', 'AB', 1000, 800), trade('T2', 'BA', 900, 950)),
    ).toMatchObject([{ deliverer: 'A', face: millions(100), payer: 'A', amount: millions(150) }]);
  });
});

describe('IV.2(2)ii: consolidated', () => {
  const consolidated = (...trades) => netted(agreement('consolidated'), ...trades);
  const small = trade('X', 'BA', 500, 500);

  it('A: compares the sides by face, not by amount', async () => {
    // A's face is 1,100 against 500, though its amount is 300 against 500; its 600 alone reaches 500.
    const ours = [trade('T1', 'AB', 600, 100), trade('T2', 'AB', 300, 100), trade('T3', 'AB', 200, 100)];
    expect(await consolidated(small, ...ours)).toEqual(['consolidated T1 X', 'gross T2', 'gross T3']);
  });

  it.each([
    ['(a): face', trade('T1', 'AB', 1000, 2500), trade('T2', 'AB', 2000, 1900)],
    ['(b): amount', trade('T1', 'AB', 1000, 998), trade('T2', 'AB', 1000, 999, on(EVE))],
    ['(c): trade date', trade('T1', 'AB', 1000, 999, on(EVE)), trade('T2', 'AB', 1000, 999)],
  ])('B%s sorts the greater side', async (_, later, first) => {
    expect(await consolidated(small, later, first)).toEqual(['consolidated T2 X', 'gross T1']);
  });

  it('B(d): then the trade id', async () => {
    expect(await consolidated(small, trade('T2', 'AB', 900, 900), trade('T1', 'AB', 900, 900))).toEqual([
      'consolidated T1 X',
      'gross T2',
    ]);
  });

  const ours = [trade('T1', 'AB', 3000, 3003), trade('T2', 'AB', 1000, 1001), trade('T3', 'AB', 400, 401)];

  it('C: stops when the smaller total is reached exactly, and goes on if it is one yen short', async () => {
    const theirs = (face) => trade('X', 'BA', 0, 3990, { face });
    expect(await consolidated(...ours, theirs('4000000000'))).toEqual(['consolidated T1 T2 X', 'gross T3']);
    expect(await consolidated(...ours, theirs('4000000001'))).toEqual(['consolidated T1 T2 T3 X']);
  });

  it('D and E: offsets the two totals, and settles the rest gross', async () => {
    // 3,000 + 1,000 − 3,500 = 500 of face; 3,003 + 1,001 − 3,490 = 514 of funds.
    expect(
      await instructions(agreement('consolidated'), ...ours, trade('X', 'BA', 3500, 3490)),
    ).toMatchObject([
      { scheme: 'consolidated', deliverer: 'A', face: millions(500), payer: 'B', amount: millions(514) },
      { scheme: 'gross', grossReason: 'no-offset', face: millions(400), amount: millions(401) },
    ]);
  });
});

describe('IV.1(3) to (7) and IV.2(3): what may be netted', () => {
  const fop = { method: 'fop' };
  const lent = { kind: 'uncollateralised-lending' };
  const received = (receivedAt) => ({ receivedAt });

  it.each([
    [{}, { kind: 'repo' }, undefined],
    [{}, { kind: 'lending' }, undefined],
    [{}, received(at(EVE, '16:30')), undefined],
    [{}, received(`${EVE}T16:30:01+09:00`), 'late-details'],
    [{ deadline: '16:40' }, received(at(EVE, '16:40')), undefined],
    [{ deadline: '15:00' }, received(at(EVE, '15:01')), 'late-details'],
    [{}, on(EVE), undefined],
    [{}, on(DAY), 'same-day'],
    [{}, fop, 'fop'],
    [{ netFop: 'separately' }, fop, 'no-offset'],
    [{ netFop: 'with-dvp' }, fop, undefined],
    [{}, lent, 'uncollateralised'],
    [{ netUncollateralised: true }, lent, undefined],
    [{}, { bookEntry: false }, 'not-book-entry'],
    [{}, { venue: 'exchange' }, 'exchange'],
    [{}, { accountType: 'customer' }, 'no-offset'],
    [{}, { security: 'G2' }, 'no-offset'],
    [{ scheme: 'none' }, {}, 'no-agreement'],
  ])('under %j, a trade with %j is gross for the reason %s', async (terms, fields, reason) => {
    const all = await instructions(
      agreement('pair-off', terms),
      trade('T1', 'AB', 100, 100),
      trade('T2', 'BA', 100, 99, fields),
    );
    const second = all.find(({ legs }) => legs.some(({ tradeId }) => tradeId === 'T2'));
    expect([second!.scheme, second!.grossReason]).toEqual([reason ? 'gross' : 'pair-off', reason]);
  });

  const mixed = [
    trade('D1', 'AB', 100, 99),
    trade('D2', 'BA', 100, 98),
    trade('F1', 'AB', 100, 97, fop),
    trade('F2', 'BA', 100, 101, fop),
  ];

  it('nets free-of-payment trades among themselves', async () => {
    expect(await instructions(agreement('pair-off', { netFop: 'separately' }), ...mixed)).toMatchObject([
      { method: 'dvp', legs: [{ tradeId: 'D1' }, { tradeId: 'D2' }] },
      { method: 'fop', legs: [{ tradeId: 'F1' }, { tradeId: 'F2' }] },
    ]);
  });

  it('gives the standard pair-off priority over a variation', async () => {
    // By amount alone, F2 would take D1.
    expect(await netted(agreement('pair-off', { netFop: 'with-dvp' }), ...mixed)).toEqual([
      'pair-off D1 D2',
      'pair-off F1 F2',
    ]);
  });
});

describe('instructions', () => {
  it('go out at 16:45 on the business day before, across Golden Week', async () => {
    const books = await run(
      [trade('T1', 'AB', 100, 100, { tradeDate: '2026-04-30', settlementDate: '2026-05-07' })],
      at('2026-05-01', '16:44'),
    );
    expect(books.published).toEqual([]);
    await books.until(at('2026-05-01', '16:45'));
    expect(books.published).toMatchObject([{ type: 'jgb-instruction', date: '2026-05-07' }]);
  });

  it('take effect at 08:30 only when netting leaves no money to move', async () => {
    const all = await instructions(
      agreement('pair-off'),
      trade('T1', 'AB', 100, 99),
      trade('T2', 'BA', 100, 99),
      trade('T3', 'AB', 200, 199),
      trade('T4', 'BA', 200, 198),
      trade('T5', 'BA', 300, 0),
    );
    expect(all.map(({ legs, effectiveAt }) => [legs[0]!.tradeId, effectiveAt])).toEqual([
      ['T5', undefined],
      ['T1', at(DAY, '08:30')],
      ['T3', undefined],
    ]);
  });

  it('put larger faces first', async () => {
    const faces = ['5000000000', '4999950000', '150000000', '120000000'];
    const all = await instructions(...faces.map((face, n) => trade(`T${n}`, 'AB', 0, 1, { face })));
    // 1 + (5,000,000,000 − face) ÷ 50,000.
    expect(all.map(({ priority }) => priority)).toEqual([1, 2, 97_001, 97_601]);
  });

  it.each([
    ['2026-06-19', { couponRate: '1', couponDates: ['06-20', '12-20'] }, '16:30'],
    ['2026-06-22', { couponRate: '1', couponDates: ['06-20', '12-20'] }, '15:00'],
    ['2026-06-23', { couponRate: '1', couponDates: ['06-20', '12-20'] }, '16:30'],
    ['2026-06-22', { maturityDate: '2026-06-22' }, '15:00'],
  ])('on %s in a bond with %j may be reversed until %s', async (settlementDate, terms, time) => {
    const books = await run([bond(terms), trade('T1', 'AB', 100, 100, { settlementDate })], settlementDate);
    expect(books.standing('jgb-instruction')).toMatchObject([
      {
        targetAt: at(settlementDate, '12:00'),
        cutOffAt: at(settlementDate, '14:00'),
        reversalEndsAt: at(settlementDate, time),
      },
    ]);
  });

  it('for an exchange trade carry the 13:30 of Business Rules 72', async () => {
    expect(await instructions(trade('T1', 'AB', 100, 100, { venue: 'exchange' }))).toMatchObject([
      { rule: 'JSCC-BR 71', deliverBy: at(DAY, '13:30') },
    ]);
  });

  it.each([
    [
      { category: 'bank', code: '0001', bic: 'AAAAJPJT' },
      { identification: '0001', issuer: 'BA' },
    ],
    [
      { category: 'securities-firm', code: '1234' },
      { identification: '1234', issuer: 'SC' },
    ],
    [{ category: 'non-resident', code: 'N1', bic: 'AAAAGB2L' }, { bic: 'AAAAGB2L' }],
    [
      { category: 'non-resident', code: 'N1' },
      { identification: 'N1', issuer: 'NR' },
    ],
    [
      { category: 'fund', code: 'ﾌｧﾝﾄﾞ1' },
      { identification: 'ﾌｧﾝﾄﾞ1', issuer: 'FN' },
    ],
    [{ category: 'fund', code: 'ファンド1' }, null],
    [{ category: 'bank', code: '001' }, null],
    [{ category: 'bank' }, null],
  ])('identify %j to BOJ-NET as %j', async (fields, party) => {
    const customer = trade('T1', 'AB', 100, 100, { accountType: 'customer' });
    const books = await run([{ type: 'participant', participant: 'B', ...fields }, customer], EVE);
    expect(books.standing('jgb-instruction')[0]!.bojNet).toEqual({
      tradingId: expect.stringMatching(/^20260612[0-9A-F]{24}$/),
      transactionType: { identification: 'TRFR', issuer: 'BOJ' },
      deliveringParty: null,
      receivingParty: party,
      omitOwnCode: false,
    });
    expect(books.standing('alert').map(({ code }) => code)).toEqual(party ? [] : ['unusable-party-code']);
  });
});
