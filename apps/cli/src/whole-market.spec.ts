import { JSCC, type Result } from '@kessai/contracts';
import { Books, booksOf } from '@kessai/engine/testing';
import { Calendar, groupBy } from '@kessai/rules';
import fc from 'fast-check';
import { SERVICES } from './services';

// Markets in which every trade has both sides, and JSCC passes each shortfall on to receivers.
// Quantities are whole units, so that no value drops a fraction and the sums below are exact.

const SETTINGS = { seed: 20190716, numRuns: 30 };
const DAYS = Array.from({ length: 14 }, (_, index) => new Calendar().plus('2026-06-01', index));
const PARTICIPANTS = ['A', 'B', 'C', 'D'];

/** At 3.65%, 100 yen of face accrue 0.01 yen a day. No coupon falls in the fortnight. */
const coupons = { tradingUnit: '1000000', couponRate: '3.65', couponDates: ['05-20', '11-20'] };
const ISSUES = [
  { security: 'S1', kind: 'stock' },
  { security: 'S2', kind: 'stock' },
  { security: 'CB', kind: 'convertible-bond', ...coupons },
  { security: 'SB', kind: 'corporate-bond', ...coupons },
];

const tenths = fc.integer({ min: 900, max: 1100 });
const match = fc.record({
  issue: fc.constantFrom(...ISSUES),
  seller: fc.constantFrom(...PARTICIPANTS),
  buyer: fc.constantFrom(...PARTICIPANTS),
  units: fc.integer({ min: 1, max: 9 }),
  tenths,
  day: fc.nat(3),
  sameDay: fc.nat(5).map((lot) => lot === 0),
});
const market = fc.record({
  matches: fc.array(match, { minLength: 10, maxLength: 40 }),
  prices: fc.array(tenths, { minLength: 50, maxLength: 50 }),
  /** For how many days each unit of a delivery fails, in turn. */
  delays: fc.array(fc.nat(4), { minLength: 7, maxLength: 7 }),
});

type Market = typeof market extends fc.Arbitrary<infer Value> ? Value : never;
type Match = Market['matches'][number];

const unitOf = ({ kind }: Match['issue']) => (kind === 'stock' ? 100 : 1_000_000);
const dayDue = ({ day, sameDay }: Match) => (sameDay ? day : day + 2);
const total = (figures: (bigint | string | number)[]) =>
  figures.reduce<bigint>((sum, figure) => sum + BigInt(figure), 0n);

function contractAmount(each: Match) {
  if (each.issue.kind === 'stock') return each.units * 10 * each.tenths;
  const daysAccrued = (Date.parse(DAYS[dayDue(each)]!) - Date.parse('2026-05-20')) / 86_400_000;
  return each.units * (1_000 * each.tenths + 100 * daysAccrued);
}

function tradesOf({ matches }: Market) {
  return matches.flatMap(({ issue, seller, buyer, units, tenths, day, sameDay }, index) =>
    Object.entries({ sell: seller, buy: buyer }).map(([side, participant]) => ({
      type: 'trade',
      tradeId: String(index),
      side,
      participant,
      security: issue.security,
      quantity: String(units * unitOf(issue)),
      price: String(tenths / 10),
      tradeDate: DAYS[day],
      sameDay,
    })),
  );
}

/** The nth unit that is due from deliverers, and the nth that is due to receivers, fail for as long. */
function statusesOf({ matches, delays }: Market) {
  const byDvp = matches.filter(({ issue, sameDay }) => !sameDay && issue.kind !== 'corporate-bond');
  return [...groupBy(byDvp, (each) => `${each.issue.security}-${dayDue(each)}`)].flatMap(([name, alike]) => {
    const [{ issue }, due, taken] = [alike[0]!, dayDue(alike[0]!), { deliver: 0, receive: 0 }];
    return PARTICIPANTS.flatMap((participant) => {
      const net = Number(
        total(
          alike.map((each) => each.units * (+(each.seller === participant) - +(each.buyer === participant))),
        ),
      );
      if (net === 0) return [];
      const side = net > 0 ? 'deliver' : 'receive';
      const own = Array.from({ length: Math.abs(net) }, () => delays[taken[side]++ % delays.length]!);
      return Array.from({ length: Math.max(...own) + 1 }, (_, age) => ({
        type: 'delivery-status',
        obligationId: `${name}-${participant}`,
        participant,
        side,
        security: issue.security,
        settlementDate: DAYS[due],
        date: DAYS[due + age],
        unsettled: String(own.filter((delay) => delay > age).length * unitOf(issue)),
      }));
    });
  });
}

function messagesOf(market: Market) {
  const prices = ISSUES.slice(0, 3).flatMap(({ security }, issue) =>
    DAYS.map((date, day) => {
      const value = String(market.prices[issue * DAYS.length + day]! / 10);
      return { type: 'price', security, kind: 'dvp-clearing', date, value };
    }),
  );
  const instruments = ISSUES.map((issue) => ({ type: 'instrument', ...issue }));
  return [...instruments, ...prices, ...tradesOf(market), ...statusesOf(market)];
}

const booksFor = (...names: string[]) => new Books(...SERVICES.filter(({ name }) => names.includes(name)));

/** The charges for failing are paid apart from settlement. */
const SETTLED = /^trade-amount$|-fail-value$|^fail-mark$|^fail-accrual-adjustment$/;

function receiptsOf(party: string, payments: Result<'payment'>[]) {
  return total(
    payments.map(
      ({ payer, payee, amount }) => BigInt(amount) * BigInt(+(payee === party) - +(payer === party)),
    ),
  );
}

it('leaves JSCC flat, and each participant with its contract amounts', async () => {
  let marks = 0;
  const property = fc.asyncProperty(market, async (market) => {
    const books = await (await booksFor('fails', 'clearing').send(messagesOf(market))).until(DAYS.at(-1)!);
    expect(books.standing('alert', { severity: 'error' })).toEqual([]);

    const deliveries = books.standing('net-delivery');
    for (const alike of groupBy(deliveries, (net) => `${net.date} ${net.security} ${net.stream}`).values())
      expect(total(alike.map(({ side, quantity }) => (side === 'receive' ? `-${quantity}` : quantity)))).toBe(
        0n,
      );

    const settlements = books.standing('net-settlement');
    for (const alike of groupBy(settlements, ({ date, stream }) => `${date} ${stream}`).values())
      expect(total(alike.map(({ amount }) => amount))).toBe(0n);

    const payments = books.standing('payment').filter(({ kind }) => SETTLED.test(kind));
    marks += payments.filter(({ kind }) => kind === 'fail-mark').length;
    for (const ofDay of groupBy(payments, ({ date }) => date).values())
      expect(receiptsOf(JSCC, ofDay)).toBe(0n);
    // So a fail, once it has settled, has neither cost nor brought its seller a yen.
    const ofFails = payments.filter(({ kind }) => kind !== 'trade-amount');
    for (const own of groupBy(ofFails, ({ ref }) => ref).values()) expect(receiptsOf(JSCC, own)).toBe(0n);

    for (const participant of PARTICIPANTS) {
      const amountAs = (role: 'seller' | 'buyer') =>
        total(market.matches.filter((each) => each[role] === participant).map(contractAmount));
      const contracted = amountAs('seller') - amountAs('buyer');
      expect(receiptsOf(participant, payments)).toBe(contracted);
      expect(total(books.standing('net-settlement', { participant }).map(({ amount }) => amount))).toBe(
        contracted,
      );
    }
  });
  await fc.assert(property, SETTINGS);
  expect(marks).toBeGreaterThan(100);
});

it('nets the same when messages come late and in any order', async () => {
  const property = fc.asyncProperty(market, fc.gen(), async (market, draw) => {
    const messages = messagesOf(market);
    const inOrder = await (await booksFor('clearing').send(messages)).until(DAYS.at(-1)!);
    const shuffled = draw(fc.shuffledSubarray<object>, messages, { minLength: messages.length });
    const late = await booksFor('clearing').until(DAYS.at(-1)!);
    while (shuffled.length > 0) await late.send(shuffled.splice(0, 25));
    expect(booksOf(late.published)).toEqual(booksOf(inOrder.published));
  });
  await fc.assert(property, { ...SETTINGS, numRuns: 8 });
});
