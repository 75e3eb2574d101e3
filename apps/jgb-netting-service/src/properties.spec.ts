import { booksOf } from '@kessai/engine/testing';
import fc from 'fast-check';
import { agreement, bond, clock, DAY, EVE, run, status, trade } from './testing/inputs';

const LIMIT = 5_000_000_000n;
const SCHEMES = ['none', 'pair-off', 'one-to-one', 'consolidated'];
const check = (property, numRuns) => fc.assert(property, { seed: 20260612, numRuns });
const mostly = (usual, ...others) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 6 }, fc.constantFrom(...others));

const anyTrade = fc
  .record({
    route: mostly('AB', 'AC'),
    isReversed: fc.boolean(),
    face: fc.oneof(fc.constantFrom(LIMIT, 2n * LIMIT, 1_000_000_000n), fc.bigInt(1n, 3n * LIMIT)).map(String),
    amount: fc.bigInt(0n, 3n * LIMIT).map(String),
    security: mostly('G1', 'G2'),
    settlementDate: mostly(DAY, '2026-06-15'),
    method: mostly('dvp', 'fop'),
    kind: mostly('outright', 'uncollateralised-lending'),
    accountType: mostly('proprietary', 'customer'),
    exemption: mostly(undefined, 'boj'),
    venue: mostly('otc', 'exchange'),
  })
  .map(({ route, isReversed, ...fields }) =>
    trade('', isReversed ? [...route].reverse().join('') : route, 0, 0, fields),
  );
const anyTrades = (maxLength) =>
  fc
    .array(anyTrade, { minLength: 1, maxLength, size: 'max' })
    .map((trades): any[] => trades.map((each, index) => ({ ...each, tradeId: `T${index}` })));
const anyTerms = fc.record({
  netFop: fc.constantFrom('no', 'separately', 'with-dvp'),
  netUncollateralised: fc.boolean(),
});

/** What each party gains, by day, pair, issue and account type; written without the code under test. */
function balances(movements) {
  const totals = new Map<string, bigint>();
  const add = (key, value) => totals.set(key, (totals.get(key) ?? 0n) + value);
  for (const { date, security, accountType, deliverer, receiver, face, payer, payee, amount } of movements) {
    const book = `${date} ${security} ${accountType}`;
    add(`${book} face ${receiver} ${deliverer}`, BigInt(face));
    add(`${book} face ${deliverer} ${receiver}`, -BigInt(face));
    add(`${book} funds ${payee} ${payer}`, BigInt(amount));
    add(`${book} funds ${payer} ${payee}`, -BigInt(amount));
  }
  return Object.fromEntries([...totals].filter(([, total]) => total !== 0n));
}

const partsOf = (instructions) =>
  instructions.flatMap(({ legs }) => legs.map(({ tradeId, part }) => `${tradeId}.${part}`)).sort();

it.each(SCHEMES)('under %s nets to the gross balances, with each part once and within the limit', (scheme) =>
  check(
    fc.asyncProperty(anyTrades(25), anyTerms, async (trades, terms) => {
      const instructions = (await run([agreement(scheme, terms), ...trades], DAY)).standing(
        'jgb-instruction',
      );
      const gross = trades.map((each) => ({
        ...each,
        date: each.settlementDate,
        payer: each.receiver,
        payee: each.deliverer,
      }));
      expect(balances(instructions)).toEqual(balances(gross));

      const parts = trades.flatMap(({ tradeId, face, exemption }) => {
        const length = exemption ? 1 : Number((BigInt(face) + LIMIT - 1n) / LIMIT);
        return Array.from({ length }, (_, index) => `${tradeId}.${index + 1}`);
      });
      expect(partsOf(instructions)).toEqual(parts.sort());

      const exempt = new Set(trades.filter(({ exemption }) => exemption).map(({ tradeId }) => tradeId));
      const oversize = instructions.filter(({ face }) => BigInt(face) > LIMIT);
      expect(oversize.filter(({ legs }) => legs.some(({ tradeId }) => !exempt.has(tradeId)))).toEqual([]);
    }),
    40,
  ),
);

it('never has a part in two instructions, or rewrites a fixed one, whenever trades change', () => {
  const version = fc
    .tuple(fc.constantFrom('T0', 'T1', 'T2'), fc.option(anyTrade), fc.constantFrom(EVE, DAY, '2026-06-15'))
    .map(([tradeId, fact, settlementDate]) =>
      fact ? { ...fact, tradeId, settlementDate } : { type: 'jgb-trade', tradeId, cancelled: true },
    );
  const ticks = ['2026-06-10', EVE, DAY].flatMap((day) => [clock(day, '17:00'), clock(day, '17:30')]);
  const changes = fc.array(fc.array(version, { maxLength: 3 }), { minLength: 6, maxLength: 6 });
  return check(
    fc.asyncProperty(changes, async (batches) => {
      const books = await run([agreement('consolidated')], '2026-06-09');
      const fixed: object[] = [];
      for (const [index, batch] of batches.entries()) {
        await books.send([...batch, ticks[index]!]);
        const instructions = books.standing('jgb-instruction');
        expect(partsOf(instructions)).toEqual([...new Set(partsOf(instructions))]);
        expect(instructions).toEqual(expect.arrayContaining(fixed));
        const fixedDay = { 1: EVE, 3: DAY, 5: '2026-06-15' }[index];
        fixed.push(...instructions.filter(({ date }) => date === fixedDay));
      }
    }),
    60,
  );
});

const DAYS = [DAY, '2026-06-13', '2026-06-15', '2026-06-16', '2026-06-19', '2026-06-22'];

it('gives the same books whatever the order, the duplicates, the mistakes and the ticks', () => {
  const anyStatus = fc
    .tuple(fc.constantFrom('T0', 'T1', 'T2'), fc.constantFrom(...DAYS), fc.constantFrom(0, 1, 900))
    .map(([tradeId, date, unsettled]): any => status(tradeId, date, unsettled));
  const statuses = fc.uniqueArray(anyStatus, {
    selector: ({ tradeId, date }) => tradeId + date,
    minLength: 3,
  });
  const reference = [
    { type: 'reference-rate', date: '2025-12-22', rate: '0.75' },
    { type: 'reference-rate', date: '2026-06-17', rate: '1' },
    { type: 'waiver', ref: 'T0', date: '2026-06-15', reason: 'outage' },
    { type: 'calendar-day', date: '2026-06-16', open: false },
    { type: 'participant', participant: 'A', category: 'bank', code: '0001' },
    bond({ couponRate: '0.1', couponDates: ['06-20', '12-20'] }),
  ];
  const scenario = fc.tuple(anyTrades(4), statuses, anyStatus).chain(([trades, reported, mistake]) => {
    const decisive = [agreement('consolidated', { failsCharge: true }), ...trades];
    const others = [...reference, ...reported];
    const shuffled = (facts) => fc.shuffledSubarray([...facts, ...facts], { minLength: 2 * facts.length });
    const ticks = fc.subarray([EVE, ...DAYS, '2026-06-30']);
    return fc.tuple(fc.constant({ decisive, others, mistake }), shuffled(decisive), shuffled(others), ticks);
  });
  return check(
    fc.asyncProperty(scenario, async ([{ decisive, others, mistake }, early, late, ticks]) => {
      const straight = await run([...decisive, ...others], '2026-06-30');
      const winding = await run([trade('T0', 'BC', 1, 1), ...(early as object[]), mistake], '2026-06-10');
      const queue = [{ ...mistake, cancelled: true }, ...(late as object[])];
      for (const tick of ticks) await (await winding.until(tick)).send(queue.splice(0, 3));
      await (await winding.send(queue)).until('2026-06-30');
      expect(booksOf(winding.published)).toEqual(booksOf(straight.published));
    }),
    30,
  );
});

it('pays daily fails charges that add up to the formula, cut once', () =>
  check(
    fc.asyncProperty(fc.bigInt(1n, 3n * LIMIT), fc.bigInt(1n, LIMIT), async (amount, left) => {
      const books = await run(
        [
          agreement('none', { failsCharge: true }),
          { type: 'reference-rate', date: '2025-12-22', rate: '0.75' },
          { type: 'reference-rate', date: '2026-06-17', rate: '1' },
          trade('T1', 'AB', 5000, 0, { amount: String(amount) }),
          status('T1', DAY, 5000),
          { ...status('T1', '2026-06-16', 0), unsettled: String(left) },
          status('T1', '2026-06-23', 0),
        ],
        '2026-06-23',
      );
      // In basis points: four days in full at 225, then what is left for one day at 225 and six at 200.
      const expected = (amount * (LIMIT * 4n * 225n + left * (225n + 6n * 200n))) / (LIMIT * 10_000n * 365n);
      expect(books.standing('payment').reduce((total, each) => total + BigInt(each.amount), 0n)).toBe(
        expected,
      );
    }),
    25,
  ));
