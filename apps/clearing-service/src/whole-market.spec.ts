import fc from 'fast-check';
import { Books, differences } from '@kessai/engine/testing';
import { Calendar, decimal, type Decimal, groupBy, product, sum } from '@kessai/rules';
import { clearingService } from './service';
import { call, deal, event, future, quotes, specialQuotation, transfer } from './testing/derivatives';
import { run, stock } from './testing/scenario';

// Random markets in all seven kinds, with both sides of every trade. Prices have three decimals, so fractions are dropped.

const DAYS = [8, 9, 10, 11];
const [END, SEED] = ['2026-06-30', { seed: 73_032, numRuns: 40 }];

const small = { multiplier: '10', strike: '100' };
const CONTRACTS = [
  { ...future, multiplier: '10' },
  { ...future, security: 'M', kind: 'mini-jgb-future', multiplier: '100' },
  { ...future, security: 'J', kind: 'jgb-future', multiplier: '10', deliveryDate: '2026-06-22' },
  {
    ...future,
    security: 'W',
    kind: 'when-issued',
    multiplier: '1',
    underlying: 'X2',
    deliveryDate: '2026-06-15',
  },
  { ...call, ...small },
  { ...call, ...small, security: 'P', right: 'put' },
  { ...call, ...small, security: 'O', kind: 'jgb-future-option', underlying: 'J' },
  {
    ...call,
    ...small,
    security: 'S',
    kind: 'stock-option',
    underlying: 'X1',
    multiplier: '115',
    right: 'put',
  },
];

const price = fc
  .integer({ min: 90_000, max: 110_000 })
  .map((mills) => decimal(mills).dividedBy(1000).toFixed());
const [day, quantity] = [fc.constantFrom(...DAYS), fc.integer({ min: 1, max: 9 })];
const security = fc.constantFrom(...CONTRACTS.map((contract) => contract.security));
const [participant, account] = [fc.constantFrom('A', 'B', 'C'), fc.constantFrom('own', 'client')];
const party = fc.record({
  participant,
  account,
  closing: fc.boolean(),
  givenUpTo: fc.option(participant, { nil: undefined }),
});
const many = <Value>(each: fc.Arbitrary<Value>, length: number) =>
  fc.array(each, { minLength: length, maxLength: length });

const market = fc.record({
  prices: many(price, DAYS.length),
  final: price,
  trades: many(fc.record({ security, day, quantity, price, buyer: party, seller: party }), 40),
  closeOuts: many(fc.record({ security, day, quantity, participant, account }), 5),
  transfers: many(fc.record({ security, day, account, long: quantity, short: quantity }), 5),
  notices: many(
    fc.record({
      security: fc.constantFrom('C', 'P', 'O', 'S'),
      day,
      participant,
      account,
      exercised: quantity,
      declined: quantity,
    }),
    12,
  ),
});
type Market = typeof market extends fc.Arbitrary<infer Value> ? Value : never;

function inputsOf({ prices, final, trades, closeOuts, transfers, notices }: Market) {
  const byDay = Object.fromEntries(DAYS.map((each, index) => [each, prices[index]]));
  const noticeDay = (each) => ({ C: 12, P: 12, S: 11 })[each.security] ?? each.day;
  const events = [
    ...closeOuts.map(({ day, ...each }) => event('close-out', each.security, day, each)),
    ...notices.map(({ day, ...each }) =>
      event('exercise-notice', each.security, noticeDay({ ...each, day }), each),
    ),
  ];
  const keyOf = (each) => [each.type, each.participant, each.account, each.security, each.date].join();
  return [
    ...[stock, ...CONTRACTS, ...specialQuotation(12, final), ...quotes('X1', { 11: final }, 'close')],
    ...['F', 'M', 'J', 'W'].flatMap((code) => quotes(code, byDay)),
    ...trades.flatMap((each) => [
      deal(each.security, each.day, each.quantity, each.price, each.buyer),
      deal(each.security, each.day, -each.quantity, each.price, each.seller),
    ]),
    ...transfers.map(({ day, ...each }, index) =>
      transfer(`X${index}`, each.security, day, { ...each, from: 'A', to: 'B' }),
    ),
    ...new Map(events.map((each) => [keyOf(each), each])).values(),
  ];
}

const receipt = ({ payer, amount }): Decimal => product(amount, payer === 'JSCC' ? 1 : -1);

it("adds a position's marks and final settlement up to its gain over the contract prices", () =>
  fc.assert(
    fc.asyncProperty(market, async (drawn) => {
      const books = await run(END, inputsOf({ ...drawn, transfers: [] }));
      for (const { security, multiplier } of CONTRACTS.slice(0, 2)) {
        const sides = drawn.trades
          .filter((trade) => trade.security === security)
          .flatMap(({ buyer, seller, quantity, price }) => {
            const gain = product(decimal(drawn.final).minus(price), quantity, multiplier);
            return [
              { ...buyer, gain },
              { ...seller, gain: gain.negated() },
            ];
          });
        for (const [holder, own] of groupBy(
          sides,
          (side) => `${side.givenUpTo ?? side.participant} ${side.account}`,
        )) {
          const payments = books
            .standing('payment', { security })
            .filter(({ payer, payee, ref }) => `${payer === 'JSCC' ? payee : payer} ${ref}` === holder);
          // Under a yen is dropped from each day's mark, and from the final settlement.
          const dropped = sum(own.map(({ gain }) => gain)).minus(sum(payments.map(receipt)));
          expect(dropped.abs().toNumber()).toBeLessThan(DAYS.length + 1);
        }
      }
    }),
    SEED,
  ));

it('has longs equal to shorts, exercises equal to assignments, and JSCC flat to within the fractions', async () => {
  const seen = new Set<string>();
  await fc.assert(
    fc.asyncProperty(market, async (drawn) => {
      const books = await run(END, inputsOf(drawn));
      const [positions, payments] = [books.standing('position'), books.standing('payment')];
      for (const alike of groupBy(positions, ({ date, security }) => date + security).values()) {
        const total = (field: string) => sum(alike.map((position) => position[field] ?? 0)).toFixed();
        expect([total('long'), total('exercised')]).toEqual([total('short'), total('assigned')]);
      }
      for (const alike of groupBy(
        books.standing('net-delivery'),
        ({ date, security }) => date + security,
      ).values())
        expect(
          sum(alike.map(({ side, quantity }) => product(quantity, side === 'deliver' ? 1 : -1))).toFixed(),
        ).toBe('0');
      // Each of the six accounts can drop under a yen of one kind of payment in a contract on a day.
      for (const alike of groupBy(payments, ({ date, kind, security }) => date + kind + security).values())
        expect(sum(alike.map(receipt)).abs().toNumber()).toBeLessThan(6);
      for (const net of books.standing('net-settlement')) expect(net.complete).toBe(true);
      const nets = groupBy(
        books.standing('net-settlement'),
        ({ date, participant }) => `${date} ${participant}`,
      );
      for (const [key, own] of groupBy(
        payments,
        ({ date, payer, payee }) => `${date} ${payer === 'JSCC' ? payee : payer}`,
      )) {
        expect(new Calendar().isOpen(key.slice(0, 10))).toBe(true);
        expect(sum(nets.get(key)!.map(({ amount }) => amount)).toFixed()).toBe(
          sum(own.map(receipt)).toFixed(),
        );
      }
      for (const { kind } of payments) seen.add(kind);
    }),
    SEED,
  );
  expect(seen.size).toBe(7);
});

it('comes to the same books if the facts come late and in reverse', () =>
  fc.assert(
    fc.asyncProperty(market, async (drawn) => {
      const inputs = inputsOf(drawn);
      const late = await new Books(clearingService).until(END);
      for (let end = inputs.length; end > 0; end -= 20)
        await late.send(inputs.slice(Math.max(0, end - 20), end));
      expect(differences(late.published, (await run(END, inputs)).published)).toEqual([]);
    }),
    { ...SEED, numRuns: 8 },
  ));

const calendarDay = fc.record({
  type: fc.constant('calendar-day'),
  date: fc.integer({ min: 8, max: 16 }).map((each) => `2026-06-${String(each).padStart(2, '0')}`),
  open: fc.boolean(),
});

it('comes to the same books if other facts, terms and business days were settled first', () =>
  fc.assert(
    fc.asyncProperty(
      market,
      market,
      many(calendarDay, 3),
      many(calendarDay, 2),
      async (first, drawn, mistaken, days) => {
        const terms = CONTRACTS.map((each) => ({ ...each, multiplier: '7', lastTradingDate: '2026-06-10' }));
        const [wrong, right] = [
          [...inputsOf(first), ...terms, ...mistaken],
          [...inputsOf(drawn), ...days],
        ];
        const books = await run('2026-06-11', wrong);
        await books.send(
          wrong.map((each) => ({ ...each, cancelled: true })).filter((_, index) => index % 2 === 0),
        );
        await books.until(END);
        await books.send([
          ...wrong.map((each) => ({ ...each, cancelled: true })),
          ...right.slice(0, -days.length),
        ]);
        await books.send(days);
        expect(differences(books.published, (await run(END, right)).published)).toEqual([]);
      },
    ),
    { ...SEED, numRuns: 3 },
  ));
