import { Books } from '@kessai/engine/testing';
import { clearingService } from './service';
import { deal, event, future, held, paid, quotes, specialQuotation, transfer } from './testing/derivatives';
import { alerts, run } from './testing/scenario';

const prices = quotes('F', { 8: '38000', 9: '38100', 10: '38250', 11: '37900' });

describe('a position', () => {
  it('flips from long to short', async () => {
    const books = await run(
      '2026-06-11',
      future,
      prices,
      deal('F', 9, 2, '38000'),
      deal('F', 10, -2, '38300', { closing: true }),
      deal('F', 10, -3, '38300'),
    );
    expect(held(books, 'F')).toEqual(['06-09 A 2/0', '06-10 A 0/3', '06-11 A 0/3']);
    // 2 × 100; 2 × 150 + 5 × 50; −3 × −350
    expect(paid(books, 'futures-mark')).toEqual(['06-10 A 200000', '06-11 A 550000', '06-12 A 1050000']);
    expect(alerts(books)).toEqual([]);
  });

  it('flips too if more is sold as closing than was held, with a warning', async () => {
    const books = await run(
      '2026-06-10',
      future,
      prices,
      deal('F', 9, 2, '38000'),
      deal('F', 10, -5, '38300', { closing: true }),
    );
    expect(held(books, 'F').at(-1)).toBe('06-10 A 0/3');
    expect(alerts(books)).toEqual(['exceeds-position 06-10']);
  });

  it('stays gross until it is closed out, and needs no price while it is level', async () => {
    const trades = [deal('F', 8, 3, '38000'), deal('F', 8, -3, '38010')];
    const closeOuts = [
      event('close-out', 'F', 9, { quantity: 1 }),
      event('close-out', 'F', 10, { quantity: 2 }),
    ];
    const books = await run('2026-06-15', future, quotes('F', { 8: '38000' }), trades, closeOuts);
    expect(held(books, 'F')).toEqual(['06-08 A 3/3', '06-09 A 2/2', '06-10 A 0/0']);
    expect([paid(books, 'futures-mark'), alerts(books)]).toEqual([['06-09 A 30000'], []]);
  });

  it('is kept and cut to the yen by account, and paid in one amount', async () => {
    const trades = [deal('F', 9, 1, '38099.9985'), deal('F', 9, -1, '38099.9971', { account: 'client' })];
    const books = await run('2026-06-09', future, prices, trades);
    // 1.5 and −2.9
    expect(books.standing('payment')).toMatchObject([
      {
        ref: 'client',
        payer: 'A',
        amount: '2',
        formula: '1,000 × (38,099.9971 − 1 sold × 38,100) = −2.9, cut to −2',
      },
      { ref: 'own', payee: 'A', amount: '1' },
    ]);
    expect(books.standing('net-settlement')).toMatchObject([
      {
        date: '2026-06-10',
        stream: 'derivatives',
        amount: '-1',
        dueAt: '2026-06-10T13:00:00+09:00',
        rule: 'JSCC-BR 73-32',
      },
    ]);
  });

  it('is transferred in order of id, up to what is held', async () => {
    const books = await run(
      '2026-06-09',
      future,
      prices,
      transfer('X3', 'F', 9, { from: 'B', long: 1 }),
      transfer('X2', 'F', 9, { from: 'A', to: 'B', long: 7 }),
      transfer('X1', 'F', 9, { to: 'A', long: 5, short: 1 }),
    );
    expect(held(books, 'F')).toEqual(['06-09 A 0/1', '06-09 B 4/0']);
    expect(paid(books, 'futures-mark')).toEqual(['06-10 A -100000', '06-10 B 400000']);
    expect(books.standing('alert')).toMatchObject([
      { code: 'exceeds-position', message: expect.stringContaining('X2') },
    ]);
  });

  it('is revised on every later day by a corrected trade, and void once that is cancelled', async () => {
    const trade = deal('F', 9, 2, '38000');
    const books = await run('2026-06-11', future, prices, trade);
    await books.send([{ ...trade, quantity: 1, givenUpTo: 'G' }]);
    expect(paid(books, 'futures-mark')).toEqual(['06-10 G 100000', '06-11 G 150000', '06-12 G -350000']);
    await books.send([{ ...trade, cancelled: true }]);
    expect([
      ...books.standing('position'),
      ...books.standing('payment'),
      ...books.standing('net-settlement'),
    ]).toEqual([]);
  });
});

describe("a night session's trade", () => {
  it('is marked with the next trading day, though it comes the evening before', async () => {
    const books = await run(
      '2026-06-09',
      future,
      prices,
      deal('F', 10, 1, '38120', { time: '2026-06-09T21:00:00+09:00' }),
    );
    expect(books.published).toEqual([]);
    // 38,250 − 38,120, and not against the 38,100 of the 9th
    expect(paid(await books.until('2026-06-10'), 'futures-mark')).toEqual(['06-11 A 130000']);
  });

  it("is Monday's if it is dated the Saturday on which it was made", async () => {
    const books = await run('2026-06-08', future, prices, deal('F', 6, 1, '37950'));
    expect([held(books, 'F'), paid(books, 'futures-mark')]).toEqual([['06-08 A 1/0'], ['06-09 A 50000']]);
    expect(alerts(books)).toEqual(['trade-on-closed-day 06-06']);
  });
});

describe('an expiry', () => {
  it('moves with a holiday on the second Friday', async () => {
    // 11 August 2023 was Mountain Day: the quotation was Thursday's, and was paid on Monday.
    const terms = { ...future, lastTradingDate: '2023-08-09' };
    const books = await run(
      '2023-08-14',
      terms,
      quotes('F', { '2023-08-09': '32200' }),
      specialQuotation('2023-08-10', '32013.86'),
      deal('F', '2023-08-09', 1, '32200'),
    );
    expect([paid(books, 'final-settlement'), alerts(books)]).toEqual([['08-14 A -186140'], []]);
  });

  it('moves back when its last trading day is closed', async () => {
    const books = await run(
      '2026-06-15',
      future,
      prices,
      specialQuotation(12, '38300'),
      deal('F', 10, 1, '38250'),
    );
    await books.send([{ type: 'calendar-day', date: '2026-06-11', open: false }]);
    expect(held(books, 'F')).toEqual(['06-10 A 1/0']);
    expect([paid(books, 'futures-mark'), paid(books, 'final-settlement')]).toEqual([[], ['06-15 A 50000']]);
  });

  it('waits for the special quotation, and takes no close in its place', async () => {
    const books = await run(
      '2026-07-31',
      future,
      prices,
      quotes('NK225', { 12: '38500' }, 'close'),
      deal('F', 11, -2, '37900'),
    );
    expect([paid(books, 'final-settlement'), alerts(books)]).toEqual([[], ['missing-price 06-12']]);
    await books.send(specialQuotation(12, '38012.37'));
    expect([paid(books, 'final-settlement'), alerts(books)]).toEqual([['06-15 A -224740'], []]);
  });

  it('warns of a special quotation that has lost a digit', async () => {
    const books = await run(
      '2026-06-12',
      future,
      prices,
      specialQuotation(12, '3801.2'),
      deal('F', 11, 1, '37900'),
    );
    // 1,000 × (3,801.2 − 37,900)
    expect([paid(books, 'final-settlement'), alerts(books)]).toEqual([
      ['06-15 A -34098800'],
      ['price-jump 06-12'],
    ]);
  });

  it('settles a mini JGB future in cash', async () => {
    const mini = { ...future, kind: 'mini-jgb-future', multiplier: '100000', underlying: 'JBL' };
    const final = quotes('JBL', { 12: '135.42' }, 'final-settlement');
    const books = await run(
      '2026-06-12',
      mini,
      quotes('F', { 11: '135.385' }),
      final,
      deal('F', 11, 4, '135.385'),
    );
    // 4 × 0.035 × 100,000
    expect(books.standing('payment')).toMatchObject([
      { date: '2026-06-15', payee: 'A', amount: '14000', rule: 'JSCC-BR 73-9-2' },
    ]);
  });

  it('leaves out a trade, a transfer and a close-out that come after it', async () => {
    const late = [
      deal('F', 12, 1, '38000'),
      transfer('X', 'F', 12, { to: 'B', long: 1 }),
      event('close-out', 'F', 12, { quantity: 1 }),
    ];
    const books = await run('2026-06-16', future, prices, late);
    expect(books.published.map((result) => result.type === 'alert' && result.code)).toEqual(
      Array(3).fill('expired-contract'),
    );
  });
});

describe('an issue code that is used again ten years later', () => {
  const old = { ...future, lastTradingDate: '2016-06-09', multiplier: '100' };
  const ofOld = [
    ...quotes('F', { '2016-06-09': '16700' }),
    ...specialQuotation('2016-06-10', '16639.11'),
    deal('F', '2016-06-09', 1, '16690'),
  ];

  it("leaves the first contract's books as they were, and none of its positions to the second", async () => {
    const books = await run('2026-06-01', old, ofOld);
    const before = books.published.length;
    await (await books.send([future, ...prices, deal('F', 9, -1, '38000')])).until('2026-06-09');
    expect(books.published.slice(before).filter(({ date }) => date < '2026')).toEqual([]);
    expect(held(books, 'F')).toEqual(['06-09 A 1/0', '06-09 A 0/1']);
    expect(paid(books, 'futures-mark')).toEqual(['06-10 A -100000', '06-10 A 1000']);
    expect([paid(books, 'final-settlement'), alerts(books)]).toEqual([['06-13 A -6089'], []]);
  });

  it("does not take an old trade for the new contract's, but asks for the old terms", async () => {
    const books = await run('2026-06-01', future, ofOld);
    expect([held(books, 'F'), alerts(books)]).toEqual([[], ['unknown-contract 06-09']]);
    await books.send([old]);
    expect([paid(books, 'final-settlement'), alerts(books)]).toEqual([['06-13 A -6089'], []]);
  });

  it('is not mistaken for a correction of the terms', async () => {
    const books = await run(
      '2026-06-09',
      { ...future, multiplier: '100', lastTradingDate: '2027-06-10' },
      prices,
      deal('F', 9, 1, '38000'),
    );
    expect(paid(await books.send([future]), 'futures-mark')).toEqual(['06-10 A 100000']);
  });
});

describe('what is missing or doubtful', () => {
  it("holds up the two marks that rest on a day's price, with one alert, and carries the position", async () => {
    const other = [
      { ...future, security: 'G' },
      ...quotes('G', { 9: '11', 10: '12', 11: '13' }),
      deal('G', 9, 1, '10'),
    ];
    const books = await run(
      '2026-06-11',
      future,
      quotes('F', { 9: '38100', 11: '37900' }),
      deal('F', 9, 1, '38000'),
      other,
    );
    expect([held(books, 'F').at(-1), alerts(books)]).toEqual(['06-11 A 1/0', ['missing-price 06-10']]);
    const nets = () =>
      books.standing('net-settlement').map(({ amount, complete }) => `${amount} ${complete}`);
    expect(nets()).toEqual(['101000 true', '1000 false', '1000 false']);
    await books.send(prices);
    expect([nets(), alerts(books)]).toEqual([['101000 true', '151000 true', '-349000 true'], []]);
  });

  it('waits for the terms of a contract', async () => {
    const books = await run(
      '2026-06-09',
      prices,
      deal('F', 9, 1, '38000'),
      transfer('X', 'F', 9, { to: 'A', long: 1 }),
    );
    expect(alerts(books)).toEqual(['unknown-contract 06-09', 'unknown-instrument 06-09']);
    await books.send([future]);
    expect([paid(books, 'futures-mark'), alerts(books)]).toEqual([['06-10 A 200000'], []]);
  });

  it.each([
    // Each is a digit out, yet under tenfold from the price that it is set against.
    ['price-jump 06-09', [deal('F', 9, 1, '3820')]],
    ['price-jump 06-09', [deal('F', 9, 1, '3820'), deal('F', 9, 9, '34000')]],
    ['price-jump 06-09', [deal('F', 8, 1, '38000'), ...quotes('F', { 9: '379000' })]],
    [
      'contradictory-price 06-09',
      [deal('F', 9, 1, '38000'), { ...prices[1], exchange: 'osaka', value: '38110' }],
    ],
    ['terms-not-applied 06-09', [deal('F', 9, 1, '38000', { amount: '3800000' })]],
    ['terms-not-applied 06-09', [deal('F', 9, 1, '38000', { settlementDate: '2026-06-11' })]],
    ['event-on-closed-day 06-07', [transfer('X', 'F', 7, { to: 'A', long: 1 })]],
    ['exceeds-position 06-09', [event('close-out', 'F', 9, { quantity: 1 })]],
    ['notice-not-applied 06-09', [event('exercise-notice', 'F', 9, { exercised: 1 })]],
  ])('raises %s', async (expected, messages) => {
    expect(alerts(await run('2026-06-09', future, prices, messages))).toEqual([expected]);
  });
});

describe('the work of a day', () => {
  it('is none for a contract that nobody holds', async () => {
    expect((await run('2026-06-15', future, prices)).evaluated).toEqual([]);
  });

  it('does not grow with the age of a position, and ends with it', async () => {
    const books = await new Books(clearingService).send([
      future,
      ...prices,
      deal('F', 8, 1, '38000'),
      ...specialQuotation(12, '38000'),
    ]);
    const work: number[] = [];
    for (const day of ['08', '09', '10', '11', '12', '30']) {
      const before = books.evaluated.length;
      work.push((await books.until(`2026-06-${day}`)).evaluated.length - before);
    }
    // The book, the day's cash and the participant's amount.
    expect(work.slice(1)).toEqual([3, 3, 3, 3, 0]);
  });
});
