import {
  call,
  deal,
  event,
  future,
  held,
  paid,
  quotes,
  specialQuotation,
  transfer,
} from './testing/derivatives';
import { alerts, run, stock } from './testing/scenario';

const notice = (day: number, fields: object) => event('exercise-notice', 'C', day, { ...fields });
const writers = (...shorts: [participant: string, quantity: number, account?: string][]) =>
  shorts.map(([participant, quantity, account]) => deal('C', 11, -quantity, '100', { participant, account }));

describe('an index option', () => {
  const market = [call, deal('C', 11, 2, '100'), ...writers(['B', 2])];

  it.each([
    ['in the money at the close alone', '37990', '38400', []],
    ['in the money at the quotation alone', '38010.5', '37600', ['06-15 A 21000', '06-15 B -21000']],
    ['at the money', '38000', '38400', []],
  ])('goes by the special quotation: %s', async (_, quotation, close, expected) => {
    const books = await run(
      '2026-06-12',
      market,
      specialQuotation(12, quotation),
      quotes('NK225', { 11: close, 12: close }, 'close'),
    );
    expect([paid(books, 'option-exercise'), alerts(books)]).toEqual([expected, []]);
    expect(books.standing('position', { date: '2026-06-12' })).toMatchObject(
      Array(2).fill({ long: '0', short: '0' }),
    );
  });

  it('is neither closed nor forgotten while the quotation is missing', async () => {
    const put = [{ ...call, security: 'P', right: 'put' }, deal('P', 11, 1, '100')];
    const books = await run('2026-08-31', market, put, quotes('NK225', { 12: '38400' }, 'close'));
    expect(held(books, 'C').slice(2)).toEqual(['06-12 A 2/0', '06-12 B 0/2']);
    expect([paid(books, 'option-exercise'), alerts(books)]).toEqual([[], ['missing-price 06-12']]);
    await books.send(specialQuotation(12, '38001'));
    expect(held(books, 'C').slice(2)).toEqual(['06-12 A 0/0 exercised 2', '06-12 B 0/0 assigned 2']);
    expect([paid(books, 'option-exercise'), alerts(books)]).toEqual([['06-15 A 2000', '06-15 B -2000'], []]);
  });

  it("is assigned with its multiplier, in a writer's own feed", async () => {
    const books = await run(
      '2026-06-12',
      { ...call, right: 'put', multiplier: '10000', strike: '2800' },
      writers(['B', 3]),
      specialQuotation(12, '2776.06'),
    );
    // 3 × 23.94 × 10,000
    expect(books.standing('payment').at(0)).toMatchObject({
      payer: 'B',
      formula: '(0 exercised − 3 assigned) × 10,000 × (2,800 − 2,776.06) = −718,200',
      amount: '718200',
    });
  });

  it('is closed out on its expiry day, but neither traded nor transferred', async () => {
    const late = [
      event('close-out', 'C', 12, { quantity: 1 }),
      deal('C', 12, 5, '1'),
      transfer('X', 'C', 12, { from: 'A', long: 1 }),
    ];
    const books = await run(
      '2026-06-12',
      call,
      deal('C', 11, 3, '100'),
      deal('C', 11, -1, '100'),
      late,
      specialQuotation(12, '38001'),
    );
    expect(held(books, 'C').at(-1)).toBe('06-12 A 0/0 exercised 2');
    expect(alerts(books)).toEqual(Array(2).fill('expired-contract 06-12'));
  });

  it.each([
    ['before its expiry', notice(11, { exercised: 1 }), '38001', 'notice-not-applied 06-11', 'exercised 2'],
    ['out of the money', notice(12, { exercised: 1 }), '37999', 'notice-not-applied 06-12', ''],
    ['for more than is held', notice(12, { declined: 3 }), '38001', 'exceeds-position 06-12', ''],
    ['after its expiry', notice(15, { declined: 2 }), '38001', 'expired-contract 06-15', 'exercised 2'],
  ])('tells of a notice %s', async (_, sent, quotation, raised, outcome) => {
    const books = await run('2026-06-15', market, sent, specialQuotation(12, quotation));
    expect([alerts(books), held(books, 'C')[2]]).toEqual([[raised], `06-12 A 0/0 ${outcome}`.trim()]);
  });

  it.each([
    ['3801.2', ['price-jump 06-12']],
    ['379000', ['price-jump 06-12']],
    ['200000', []],
  ])('takes a quotation of %s against a strike of 38,000 with the warnings %j', async (quotation, raised) => {
    expect(alerts(await run('2026-06-12', market, specialQuotation(12, quotation)))).toEqual(raised);
  });
});

describe('assignment', () => {
  const assigned = async (...messages) => {
    const books = await run('2026-06-12', call, specialQuotation(12, '38001'), ...messages);
    const positions = books
      .standing('position', { date: '2026-06-12' })
      .filter((each) => each.assigned !== '0');
    return [
      ...positions.map((each) => `${each.participant} ${each.account} ${each.assigned}`),
      ...alerts(books),
    ];
  };

  it('gives equal remainders to the first participant, then account', async () => {
    const shorts = writers(['C', 1, 'a'], ['B', 1, 'z'], ['B', 1, 'y']);
    expect(await assigned(deal('C', 11, 3, '100'), shorts, notice(12, { declined: 2 }))).toEqual(['B y 1']);
  });

  it("follows JSCC's notices, up to the short position", async () => {
    const notices = [
      notice(12, { participant: 'B', assigned: 0 }),
      notice(12, { participant: 'C', assigned: 3 }),
    ];
    expect(await assigned(writers(['B', 2], ['C', 2]), notices)).toEqual([
      'C own 2',
      'exceeds-position 06-12',
    ]);
  });

  it('warns of a writer in the money that the notices leave out', async () => {
    const notices = notice(12, { participant: 'B', assigned: 2 });
    expect(await assigned(writers(['B', 2], ['B', 5, 'client']), notices)).toEqual([
      'B own 2',
      'unassigned 06-12',
    ]);
  });
});

describe('a stock option', () => {
  it('is for one trading unit if it states no multiplier, as no other kind may', async () => {
    const terms = { ...call, kind: 'stock-option', underlying: 'ETF', strike: '3000', multiplier: undefined };
    const books = await run('2026-06-08', terms, deal('C', 8, 2, '35'));
    expect(paid(books, 'option-premium')).toEqual(['06-09 A -7000']);
    await books.send([{ type: 'instrument', security: 'ETF', kind: 'investment-trust', tradingUnit: '10' }]);
    expect(paid(books, 'option-premium')).toEqual(['06-09 A -700']);
    await expect(run('2026-06-08', { ...call, multiplier: undefined })).rejects.toThrow(
      'multiplier is missing',
    );
  });

  const option = { ...call, kind: 'stock-option', underlying: 'X1', multiplier: '100', strike: '2000' };
  const close = (value: string, kind = 'close') => quotes('X1', { 11: value }, kind);
  const nets = (books) =>
    books
      .standing('net-delivery')
      .map(
        ({ date, participant, side, quantity, amount }) =>
          `${date.slice(5)} ${participant} ${side} ${quantity} ${amount}`,
      );

  it("is assigned in shares, netted with that day's trades, on the eve", async () => {
    const sale = deal('X1', 12, -100, '1900', { participant: 'B' });
    const books = await run(
      '2026-06-12',
      stock,
      { ...option, right: 'put' },
      close('1900'),
      writers(['B', 3]),
      sale,
    );
    expect(nets(books)).toEqual([]);
    // 300 bought at 2,000, and 100 sold at 1,900
    expect(nets(await books.until('2026-06-15'))).toEqual(['06-16 B receive 200 -410000']);
  });

  it('can be exercised out of the money, by notice', async () => {
    const books = await run(
      '2026-06-15',
      stock,
      option,
      close('1990'),
      deal('C', 11, 3, '100'),
      writers(['B', 3]),
      notice(11, { exercised: 1 }),
    );
    expect(nets(books)).toEqual(['06-16 A receive 100 -200000', '06-16 B deliver 100 200000']);
  });

  it('is all cash if a contract is under a trading unit, cut for each contract', async () => {
    const terms = { ...option, multiplier: '33', strike: '2000.5' };
    const books = await run('2026-06-12', stock, terms, close('2100.9'), deal('C', 11, 10, '100'));
    // 10 × (69,329 − 66,016), where 330 × 100.4 would be 33,132
    expect(paid(books, 'odd-lot-settlement')).toEqual(['06-16 A 33130']);
    expect(books.standing('net-settlement', { stream: 'non-dvp' })).toEqual([]);
    expect((await books.until('2026-06-15')).standing('net-settlement', { stream: 'non-dvp' })).toMatchObject(
      [{ amount: '33130' }],
    );
    expect(nets(books)).toEqual([]);
  });

  it("waits for a price, prefers JSCC's, and then waits for the stock's trading unit", async () => {
    const books = await run('2026-06-16', option, deal('C', 11, 1, '100'));
    expect(books.standing('alert')).toMatchObject([
      { code: 'missing-price', message: expect.stringContaining('73-4(5)') },
    ]);
    await books.send([...close('1990'), ...close('2010', 'final-settlement')]);
    expect([held(books, 'C'), alerts(books)]).toEqual([
      ['06-11 A 0/0 exercised 1'],
      ['unknown-instrument 06-11'],
    ]);
    expect([nets(await books.send([stock])), alerts(books)]).toEqual([['06-16 A receive 100 -200000'], []]);
  });

  it.each([
    ['100', ['dvp'], ['dvp -100000', 'non-dvp 1000000']],
    ['115', ['dvp', 'non-dvp'], ['dvp -100000', 'non-dvp 1001500']],
    ['15', ['non-dvp'], ['dvp 100000', 'non-dvp 1001500']],
  ])('of %s shares leaves %j incomplete until its price comes', async (multiplier, streams, amounts) => {
    const bond = { ...stock, security: 'B1', kind: 'corporate-bond', couponRate: '0' };
    const sales = [deal('X1', 12, -100, '1000'), deal('B1', 12, -1000000, '100')];
    const books = await run(
      '2026-06-16',
      stock,
      bond,
      sales,
      { ...option, multiplier },
      deal('C', 11, 1, '100'),
    );
    expect(books.standing('net-settlement', { complete: false }).map(({ stream }) => stream)).toEqual(
      streams,
    );
    await books.send(close('2100'));
    // The sales, less 100 × 2,000 and plus 15 × (2,100 − 2,000)
    const due = books.standing('net-settlement', { date: '2026-06-16', complete: true });
    expect(due.map(({ stream, amount }) => `${stream} ${amount}`)).toEqual(amounts);
  });

  it('settled a day later before the cycle was shortened', async () => {
    const terms = { ...option, lastTradingDate: '2019-06-13' };
    const books = await run(
      '2019-06-19',
      stock,
      terms,
      quotes('X1', { '2019-06-13': '2001' }, 'close'),
      deal('C', '2019-06-13', 1, '1'),
    );
    expect(nets(books)).toEqual(['06-19 A receive 100 -200000']);
  });
});

describe('an option on a JGB future', () => {
  const jgb = {
    ...future,
    kind: 'jgb-future',
    multiplier: '1000000',
    lastTradingDate: '2026-09-14',
    deliveryDate: '2026-09-24',
  };
  const put = {
    ...call,
    kind: 'jgb-future-option',
    multiplier: '1000000',
    underlying: 'F',
    right: 'put',
    strike: '136',
  };
  const prices = quotes('F', { 10: '135.5', 11: '136' });

  it('assigned early is a future at the strike, which that day can close out; at the money the rest lapses', async () => {
    const events = [notice(10, { assigned: 1 }), event('close-out', 'F', 10, { quantity: 1 })];
    const books = await run(
      '2026-06-11',
      jgb,
      put,
      prices,
      deal('C', 9, -3, '0.4'),
      deal('F', 10, -1, '135.5'),
      events,
    );
    expect(held(books, 'C')).toEqual(['06-09 A 0/3', '06-10 A 0/2 assigned 1', '06-11 A 0/0']);
    expect([held(books, 'F'), paid(books, 'futures-mark')]).toEqual([['06-10 A 0/0'], ['06-11 A -500000']]);
    expect([paid(books, 'option-premium'), alerts(books)]).toEqual([['06-10 A 1200000'], []]);
  });

  it("waits for its future's terms, and is not declined early", async () => {
    const books = await run(
      '2026-06-10',
      put,
      prices,
      deal('C', 9, 2, '0.4'),
      notice(10, { exercised: 1, declined: 1 }),
    );
    expect(alerts(books)).toEqual(['notice-not-applied 06-10', 'unknown-contract 06-10']);
    expect(held(await books.send([jgb]), 'F')).toEqual(['06-10 A 0/1']);
  });
});
