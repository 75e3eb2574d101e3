import {
  agreement,
  at,
  bond,
  clock,
  DAY,
  EVE,
  millions,
  outline,
  run,
  status,
  trade,
} from './testing/inputs';

const alerts = (books) => books.standing('alert').map(({ code, date }) => `${code} ${date.slice(5)}`);
const charges = (books) => books.standing('payment').map(({ date, amount }) => `${date.slice(5)} ${amount}`);
const rate = (percent: string) => ({ type: 'reference-rate', date: '2024-01-01', rate: percent });
const terms = [bond(), rate('1'), agreement('none', { failsCharge: true })];
// At 1%, ¥730m costs 40,000 a day.
const failing = (more = {}) => [trade('T1', 'AB', 1000, 730, more), status('T1', DAY, 1000)];
const offsetting = [trade('T1', 'AB', 1000, 1001), trade('T2', 'BA', 1000, 1000)];

describe('an agreement with a date', () => {
  it.each([
    [DAY, ['pair-off T1 T2']],
    ['2026-06-15', ['gross T1', 'gross T2']],
  ])('of %s nets 12 June as %j', async (date, instructions) => {
    expect(
      outline(await run([agreement('none'), agreement('pair-off', { date }), ...offsetting], EVE)),
    ).toEqual(instructions);
  });

  it('gives way to the one before when it is cancelled', async () => {
    const books = await run([...terms, agreement('none', { date: DAY }), ...failing()], DAY);
    expect(charges(books)).toEqual([]);
    await books.send([{ type: 'jgb-agreement', parties: ['B', 'A'], date: DAY, cancelled: true }]);
    expect(charges(books)).toEqual(['06-12 120000']);
  });

  it('does not undo a netting that was fixed', async () => {
    const books = await run(
      [agreement('pair-off'), ...offsetting, clock(EVE, '18:00'), agreement('none', { date: DAY })],
      EVE,
    );
    expect([outline(books), alerts(books)]).toEqual([['pair-off T1 T2'], ['changed-after-decision 06-12']]);
  });
});

describe('a notice', () => {
  const notice = (netting = {}, more = {}) => ({
    type: 'jgb-notice',
    from: 'A',
    to: 'B',
    settlementDate: DAY,
    nettings: [{ security: 'G1', tradeIds: ['T1', 'T2'], face: '0', amount: millions(1), ...netting }],
    ...more,
  });
  const matching = (...notices) => run([agreement('pair-off'), ...offsetting, ...notices], EVE);

  it.each([
    [{ payer: 'B', deliverer: null }, []],
    [{ deliverer: 'A' }, []],
    [
      { payer: 'A' },
      ["The netting of T1, T2 in G1 has amount 1,000,000 from A in A's notice, 1,000,000 from B in ours."],
    ],
  ])('with %j differs by %j', async (netting, messages) => {
    const [ours] = (await matching(notice(netting))).standing('jgb-matching-notice');
    expect(ours!.differences.map(({ message }) => message)).toEqual(messages);
  });

  it.each([
    [['17:00'], 'matched', []],
    [['17:01'], 'matched', ['notice-after-deadline 06-11']],
    [['16:50', '17:20'], 'matched', []],
    [['17:31'], 'unconfirmed', ['late-notice 06-11']],
  ])('sent at %j is %s, with %j', async (times, outcome, raised) => {
    const books = await matching(...times.map((time) => notice({}, { time: at(EVE, time) })));
    expect([books.standing('jgb-matching-notice')[0]!.status, alerts(books)]).toEqual([outcome, raised]);
  });
});

describe('deadlines', () => {
  const timesOf = async (...messages) => {
    const [instruction] = (await run(messages, EVE)).standing('jgb-instruction');
    return ['deliverBy', 'targetAt', 'cutOffAt', 'reversalEndsAt']
      .map((field) => instruction![field]?.slice(11, 16) ?? '-')
      .join(' ');
  };
  const one = (more = {}) => trade('T1', 'AB', 1000, 1000, more);
  const paying = bond({ couponRate: '1', couponDates: ['06-12'] });

  it.each([
    ['an earlier cut-off', [agreement('none', { cutOff: '11:30' }), one()], '- 11:30 11:30 16:30'],
    ['a later one', [agreement('none', { cutOff: '16:00' }), one()], '- 12:00 16:00 16:30'],
    [
      'one after core hours',
      [agreement('none', { cutOff: '18:00', afterCoreHours: true }), one()],
      '- 12:00 18:00 18:00',
    ],
    ['one on a coupon day', [paying, agreement('none', { cutOff: '16:00' }), one()], '- 12:00 15:00 15:00'],
    [
      'one that an exchange trade ignores',
      [agreement('none', { cutOff: '16:00' }), one({ venue: 'exchange' })],
      '13:30 12:00 14:00 16:30',
    ],
    [
      "JSCC's for a trade that it clears, whatever is agreed",
      [agreement('none', { cutOff: '16:00' }), one({ jsccCleared: true })],
      '13:30 12:00 14:00 16:30',
    ],
    [
      'the round of a cleared repo',
      [one({ jsccCleared: true, allocation: 'third' })],
      '15:30 16:00 16:00 16:30',
    ],
    [
      'the usual close for a deposit account on a coupon day',
      [paying, one({ kyotaku: true })],
      '- 12:00 14:00 16:30',
    ],
    [
      'the early close if that is netted with another transfer',
      [paying, agreement('pair-off'), one({ kyotaku: true }), trade('T2', 'BA', 1000, 999)],
      '- 12:00 14:00 15:00',
    ],
    ['the first allocation', [one({ allocation: 'first' })], '10:30 11:00 14:00 16:30'],
    ['the second', [one({ allocation: 'second' })], '13:30 14:00 14:00 16:30'],
    ['the third', [one({ allocation: 'third' })], '15:30 16:00 16:00 16:30'],
  ])('follow %s', async (_, messages, times) => {
    expect(await timesOf(...messages)).toBe(times);
  });

  it('refuse a cut-off after core hours that are not agreed', async () => {
    await expect(run([agreement('none', { cutOff: '16:31' })], EVE)).rejects.toThrow('no later than 16:30');
  });

  it('start at 07:30 on a day when BOJ-NET does', async () => {
    const early = { type: 'calendar-day', date: DAY, open: true, bojNetExtended: true };
    const books = await run([early, agreement('pair-off'), one(), trade('T2', 'BA', 1000, 1000)], EVE);
    expect(books.standing('jgb-instruction')).toMatchObject([{ effectiveAt: at(DAY, '07:30') }]);
  });
});

describe('an exchange trade', () => {
  const declaring = (declaredDate: string, instrument = bond()) => [
    instrument,
    trade('T1', 'AB', 1000, 730, { venue: 'exchange' }),
    { ...status('T1', DAY, 1000), declaredDate },
  ];

  it("bears none of JSDA's charge, whatever the parties have agreed", async () => {
    const books = await run([...terms, ...failing({ venue: 'exchange' })], '2026-06-15');
    expect([charges(books), alerts(books)]).toEqual([[], ['charge-not-computed 06-12']]);
  });

  it('is overdue after the day that it declared', async () => {
    const books = await run(declaring('2026-06-16'), '2026-06-17');
    expect(alerts(books)).toEqual(['charge-not-computed 06-12', 'overdue 06-17']);
    expect(books.standing('fail-position').at(-1)).toMatchObject({ declaredDate: '2026-06-16' });
  });

  // S+4 is 18 June. With a coupon on the 22nd, the 17th to the 19th are out and the 22nd is in.
  it.each([
    ['2026-06-18', undefined, true],
    ['2026-06-19', undefined, false],
    ['2026-06-13', undefined, false],
    ['2026-06-16', '06-22', true],
    ['2026-06-17', '06-22', false],
    ['2026-06-22', '06-22', true],
  ])('may declare %s with a coupon on %s: %s', async (date, coupon, isAllowed) => {
    const books = await run(
      declaring(date, coupon ? bond({ couponRate: '1', couponDates: [coupon] }) : bond()),
      DAY,
    );
    expect(alerts(books).includes('unusable-declaration 06-12')).toBe(!isAllowed);
  });
});

it.each([
  ['2022-06-15', '980000000'],
  ['2023-06-15', '1000000000'],
])('an inflation-linked bond maturing on %s at 0.98 repays %s', async (maturityDate, amount) => {
  const settlementDate = maturityDate.replace(/15$/, '14');
  const ratio = { type: 'price', security: 'G1', date: maturityDate, kind: 'index-ratio', value: '0.98' };
  const fail = [
    trade('T1', 'AB', 1000, 1000, { tradeDate: '2022-01-04', settlementDate }),
    status('T1', settlementDate, 1000),
  ];
  const books = await run([bond({ maturityDate, inflationLinked: true }), ratio, ...fail], maturityDate);
  expect(books.standing('payment', { kind: 'jgb-redemption-equivalent' })).toMatchObject([{ amount }]);
});

const waiver = (date: string, ref = 'T1') => ({ type: 'waiver', ref, date, reason: 'outage' });
const settled = (more) => [trade('T1', 'AB', 1000, 1000, more), status('T1', DAY, 0)];
// ¥5bn of T1's ¥6bn is paired off.
const partlyPaired = [
  agreement('pair-off'),
  trade('T1', 'AB', 6000, 6000),
  trade('T2', 'BA', 5000, 5000),
  status('T2', DAY, 0),
];

it.each([
  ['a face in thousands', settled({ face: '1010000', amount: '1010000' }), ['odd-face 06-12']],
  ['an amount in thousands', settled({ amount: '1000000' }), ['implausible-amount 06-12']],
  ['no amount, free of payment', settled({ amount: '0', method: 'fop' }), []],
  ['an issue that is redeemed', [bond({ maturityDate: DAY }), ...settled({})], ['implausible-issue 06-12']],
  ['an issue that is a stock', [bond({ kind: 'stock' }), ...settled({})], ['implausible-issue 06-12']],
  [
    'an odd face unsettled',
    [...failing(), { ...status('T1', DAY, 0), unsettled: '1000' }],
    ['odd-face 06-12'],
  ],
  [
    'more unsettled than before',
    [...failing(), status('T1', DAY, 500), status('T1', '2026-06-15', 600)],
    ['unsettled-increased 06-15'],
  ],
  ['a fail after it settled', [...settled({}), status('T1', '2026-06-15', 1000)], ['unreported-days 06-15']],
  ['a fail of what was not paired off', [...partlyPaired, status('T1', DAY, 1000)], []],
  ['a fail of more than that', [...partlyPaired, status('T1', DAY, 1001)], ['contradictory-status 06-12']],
  [
    'a fail with no agreement',
    [trade('T1', 'AC', 1000, 1000), status('T1', DAY, 1000)],
    ['no-agreement 06-12'],
  ],
  [
    'a bond that never pays',
    [bond({ maturityDate: undefined }), ...failing()],
    ['unknown-coupon-terms 06-12'],
  ],
  [
    'a rate in basis points',
    [rate('75'), ...failing(), status('T1', '2026-06-15', 0)],
    ['implausible-value 06-12'],
  ],
  ['a waiver of a charge', [...failing(), waiver(DAY)], []],
  [
    'a waiver of the day of delivery',
    [...failing(), status('T1', '2026-06-15', 0), waiver('2026-06-15')],
    ['unmatched-waiver 06-15'],
  ],
  ["a waiver of something else, which is fails-service's", [...failing(), waiver(DAY, 'D1')], []],
])('%s raises what it should', async (_, messages, raised) => {
  expect(alerts(await run([...terms, ...messages], '2026-06-15'))).toEqual(raised);
});
