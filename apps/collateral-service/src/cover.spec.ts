import {
  calendarDay,
  cancelled,
  event,
  holding,
  instrument,
  price,
  requirement,
  run,
} from './testing/messages';

const coverOf = (books) =>
  books.standing('collateral-cover').map(({ date, deposited, required }) => [date, deposited, required]);
const alertsOf = (books) => books.standing('alert').map(({ code, date }) => `${code} ${date}`);

describe('cover', () => {
  it('is published at 09:00', async () => {
    const books = await run([holding('JPY', '100')], '2026-06-03T08:59:59+09:00');
    expect(books.published).toEqual([]);
    await books.until('2026-06-03T09:00:00+09:00');
    expect(books.standing('collateral-cover')).toMatchObject([{ required: '0', excess: '100' }]);
  });

  it.each([
    ['99', '1', '0', 1],
    ['100', '0', '0', 0],
    ['101', '0', '1', 0],
  ])('of %s against 100 is %s short and %s over', async (cash, shortfall, excess, alerts) => {
    const books = await run([holding('JPY', cash), requirement('100')]);
    expect(books.standing('collateral-cover')).toMatchObject([{ shortfall, excess }]);
    expect(books.standing('alert', { code: 'shortfall' })).toHaveLength(alerts);
  });

  it('carries balances over closed days, and ends when nothing is held or required', async () => {
    const messages = [
      holding('JPY', '100', { date: '2026-06-04' }),
      requirement('50', { date: '2026-06-05' }),
      holding('JPY', '300', { date: '2026-06-07' }),
      holding('JPY', '200', { date: '2026-06-06' }),
      holding('JPY', '0', { date: '2026-06-09' }),
      requirement('0', { date: '2026-06-10' }),
      holding('JPY', '7', { date: '2026-06-13' }),
    ];
    expect(coverOf(await run(messages, '2026-06-15'))).toEqual([
      ['2026-06-04', '100', '0'],
      ['2026-06-05', '100', '50'],
      ['2026-06-08', '300', '50'],
      ['2026-06-09', '0', '50'],
      ['2026-06-15', '7', '0'],
    ]);
  });

  it('follows a change of calendar, and goes with a cancelled holding', async () => {
    const cash = holding('JPY', '100', { date: '2026-06-05' });
    const books = await run([cash], '2026-06-08');
    await books.send([calendarDay('2026-06-05', false), calendarDay('2026-06-06', true)]);
    expect(coverOf(books).map(([date]) => date)).toEqual(['2026-06-06', '2026-06-08']);
    await books.send([cancelled(cash)]);
    expect(coverOf(books)).toEqual([]);
  });

  it('keeps participants and purposes apart', async () => {
    const elsewhere = [{ participant: 'B' }, { purpose: 'security-money' }];
    const books = await run([requirement('100'), ...elsewhere.map((each) => holding('JPY', '500', each))]);
    expect(books.standing('alert', { code: 'shortfall' })).toMatchObject([
      { participant: 'A', ref: 'participant-bond' },
    ]);
  });

  it.each([
    // Golden Week follows Friday 1 May.
    ['clearing-fund', '100', 'JSCC-BR 16(2)', '2026-05-07T14:00:00+09:00'],
    ['clearing-fund', '10', 'JSCC-BR 16(2)', undefined],
    ['settlement-facilitation', '100', 'JSCC-BR 52(1)', undefined],
    ['jscc-when-issued-margin', '100', 'JSCC-BR 70(1)', undefined],
    ['security-money', '100', 'TSE-SUB 2', undefined],
  ])('for %s, with 10 against %s, cites %s and is due at %s', async (purpose, amount, rule, dueAt) => {
    const on = { purpose, date: '2026-05-01' };
    const books = await run([holding('JPY', '10', on), requirement(amount, on)], on.date);
    expect(books.standing('collateral-cover').map((each) => [each.rule, each.dueAt])).toEqual([
      [rule, dueAt],
    ]);
  });

  it('copes with both ends of the calendar', async () => {
    // 5 and 6 January 1970 have no price day.
    const first = await run([holding('JPY', '1', { date: '1970-01-01' })], '1970-01-07');
    expect(coverOf(first)).toEqual([['1970-01-07', '1', '0']]);
    const last = await run(
      [requirement('1', { purpose: 'clearing-fund', date: '2050-12-30' })],
      '2050-12-31',
    );
    expect(coverOf(last)).toEqual([['2050-12-30', '0', '1']]);
  });
});

describe('a coming shortfall', () => {
  // 100 shares are worth 70,000 on 3 June, and 900 × 70% × 100 = 63,000 on 4 June.
  const account = [
    instrument('S', 'stock'),
    price('S', 'close', '1000'),
    holding('S', '100'),
    requirement('65000'),
  ];
  const fall = price('S', 'close', '900', { date: '2026-06-02' });

  it('is warned of from the evening of the price day until it comes', async () => {
    const books = await run([...account, fall], '2026-06-02T18:59:59+09:00');
    expect(alertsOf(books)).toEqual([]);
    await books.until('2026-06-02T19:00:00+09:00');
    expect(books.standing('alert')).toMatchObject([
      { code: 'shortfall-coming', message: expect.stringContaining('will be ¥2,000 short on 2026-06-04') },
    ]);
    await books.until('2026-06-04T09:00:00+09:00');
    expect(alertsOf(books)).toEqual(['shortfall 2026-06-04']);
  });

  it('is void once a deposit for that day is known', async () => {
    const books = await run([...account, fall], '2026-06-02');
    await books.send([holding('JPY', '2000', { date: '2026-06-04' })]);
    expect(books.published.filter(({ type }) => type === 'alert')).toMatchObject([{}, { void: true }]);
  });

  it('is warned of for a first requirement', async () => {
    expect(alertsOf(await run([requirement('1')], '2026-06-01'))).toEqual(['shortfall-coming 2026-06-03']);
  });

  it('is not inferred from a feed that is late, but is from one with a gap', async () => {
    const books = await run([...account, instrument('T', 'stock'), holding('T', '1')], '2026-06-02');
    expect(alertsOf(books)).toEqual([]);
    await books.send([fall]);
    expect(alertsOf(books)).toEqual(['shortfall-coming 2026-06-04']);
  });
});

describe('the warning to a holder', () => {
  const criteria = event('S', 'delisting-criteria', '2026-06-12');
  const held = [
    instrument('S', 'stock', { issuer: 'X' }),
    instrument('B', 'corporate-bond', { issuer: 'X' }),
    holding('B', '1000000'),
  ];
  const warnings = (books) => books.published.filter(({ code }) => code?.startsWith('exclu'));

  it('comes at once, stands unchanged, and gives way on the first day out', async () => {
    const books = await run(held, '2026-06-03T11:00:00+09:00');
    await books.send([criteria]);
    const coming = { code: 'exclusion-coming', date: '2026-06-15', participant: 'A', security: 'B' };
    expect(warnings(books)).toMatchObject([coming]);
    for (const until of ['2026-06-04', '2026-06-10', '2026-06-15T08:59:59+09:00']) await books.until(until);
    expect(warnings(books)).toHaveLength(1);
    await books.until('2026-06-15T09:00:00+09:00');
    expect(books.standing('alert', { date: '2026-06-15' })).toMatchObject([{ code: 'excluded-holding' }]);
  });

  it.each([
    ['the event is cancelled', cancelled(criteria)],
    ['the bond is taken back', holding('B', '0', { date: '2026-06-04' })],
  ])('is void once %s', async (_, message) => {
    const books = await run([...held, criteria]);
    await books.send([message]);
    expect(warnings(books)).toMatchObject([{ revision: 1 }, { void: true }]);
  });

  it('comes too for an exclusion that is learnt late', async () => {
    const books = await run(held);
    await books.send([event('B', 'acceleration', '2026-05-20')]);
    expect(warnings(books)).toMatchObject([{ code: 'excluded-holding', rule: 'TSE-SUB Appendix 9' }]);
  });
});
