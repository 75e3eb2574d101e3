import { JSCC, type Result } from '@kessai/contracts';
import { Books, booksOf } from '@kessai/engine/testing';
import { addDays, Calendar, groupBy } from '@kessai/rules';
import fc from 'fast-check';
import { failsService } from './service';
import {
  convertible,
  delivery,
  etfSpecial,
  event,
  price,
  receipt,
  run,
  stock,
  zeroCouponConvertible,
} from './testing/scenario';

const SETTINGS = { seed: 20100716, numRuns: 25 };
const DAYS = 12;

const year = fc.constantFrom(2015, 2020, 2026);
const instrument = fc.constantFrom<Record<string, unknown>>(stock, convertible, zeroCouponConvertible);
const priceValue = fc
  .integer({ min: 9000, max: 12000 })
  .map((hundredths) => `${Math.trunc(hundredths / 100)}.${hundredths % 100}`);
const total = (amounts: string[]) => amounts.reduce((sum, amount) => sum + BigInt(amount), 0n);

function netOf(party: string, payments: Result<'payment'>[]) {
  const amountsAs = (role: 'payer' | 'payee') =>
    payments.filter((payment) => payment[role] === party).map(({ amount }) => amount);
  return total(amountsAs('payee')) - total(amountsAs('payer'));
}

it('with both sides reported and no notification, JSCC pays out what it takes in, but for dropped fractions', async () => {
  // A lot fails for some days. Deliverers and receivers hold the same lots, grouped differently.
  const lot = fc.record({
    units: fc.integer({ min: 1, max: 9 }),
    days: fc.integer({ min: 1, max: 9 }),
    deliverer: fc.nat(2),
    receiver: fc.nat(3),
  });
  const property = fc.asyncProperty(
    year,
    instrument,
    fc.array(lot, { minLength: 1, maxLength: 8 }),
    fc.array(priceValue, { minLength: DAYS, maxLength: DAYS }),
    async (year, instrument, lots, values) => {
      const dates = values.map((_, index) => new Calendar().plus(`${year}-06-01`, index));
      const statuses = (role: 'deliverer' | 'receiver', build: typeof delivery) =>
        [...groupBy(lots, (each) => `${role}-${each[role]}`)].flatMap(([name, held]) => {
          const left = (age: number) =>
            held.reduce((units, each) => units + (each.days > age ? each.units : 0), 0);
          const unsettled = Object.fromEntries(dates.map((date, age) => [date, String(left(age) * 100_003)]));
          return build(unsettled, { obligationId: name, participant: name });
        });
      const prices = dates.map((date, index) => price(date, values[index]!));
      const books = await run(
        dates.at(-1)!,
        instrument,
        prices,
        statuses('deliverer', delivery),
        statuses('receiver', receipt),
      );

      const passedOn = books.standing('payment').filter(({ kind }) => !kind.endsWith('penalty'));
      expect(passedOn.length).toBeGreaterThan(0);
      for (const payments of groupBy(
        passedOn,
        ({ date, kind }) => `${date} ${kind.replace('-payout', '')}`,
      ).values()) {
        // Each obligation drops less than a yen, and there are at most four on a side.
        expect(Math.abs(Number(netOf(JSCC, payments)))).toBeLessThan(4);
      }
    },
  );
  await fc.assert(property, SETTINGS);
});

describe('whatever the order, duplicates, corrections and ticks', () => {
  const date = fc.nat(DAYS).map((offset) => addDays('2026-06-01', offset));
  const mostly = <Value>(usual: Value, odd: Value) => fc.constantFrom(usual, usual, usual, usual, usual, odd);
  const ref = fc.constantFrom('D1', 'D2', 'R1');
  const status = fc
    .record({
      ref,
      date,
      unsettled: fc.constantFrom('0', '1000000', '3000100'),
      participant: mostly('A', 'C'),
      notified: mostly(undefined, '500'),
      boughtIn: mostly(undefined, '1000000'),
    })
    .map(
      ({ ref, date, unsettled, ...fields }) =>
        (ref === 'R1' ? receipt : delivery)(
          { [date]: unsettled },
          {
            ...fields,
            obligationId: ref,
            settlementDate: '2026-06-01',
            ...(ref === 'R1' && { participant: 'B' }),
          },
        )[0]!,
    );
  const eventKind = fc.constantFrom('record-date', 'put-deadline', 'delisting', 'reverse-split');
  const fact = fc.oneof(
    { weight: 5, arbitrary: status },
    { weight: 2, arbitrary: instrument },
    { weight: 2, arbitrary: fc.tuple(date, priceValue).map(([day, value]) => price(day, value)) },
    {
      weight: 2,
      arbitrary: fc
        .tuple(eventKind, date, date)
        .map(([kind, day, purchaseDate]) =>
          event(kind, day, { allotmentRatio: '0.15', purchaseDate, purchasePrice: '90' }),
        ),
    },
    fc.record({ type: fc.constant('calendar-day'), date, open: fc.boolean() }),
    fc.record({ type: fc.constant('waiver'), ref, date, reason: fc.constant('outage') }),
    fc.record({ type: fc.constant('directive'), kind: fc.constant('no-fail'), date }),
    fc.constant(etfSpecial('A')),
    date.map((issueDate) => ({
      type: 'delivery-slip',
      slipId: 'S1',
      security: stock.security,
      deliverer: 'A',
      receiver: 'B',
      quantity: '100',
      issueDate,
    })),
  );
  const step = fc.record({
    fact,
    cancelled: mostly(false, true),
    places: fc.array(fc.nat(99), { minLength: 1, maxLength: 2 }),
    tick: fc.option(date, { freq: 2 }),
  });
  const END = '2026-06-16';

  it('the books are the same, and each statement is the sum of its payments', async () => {
    const property = fc.asyncProperty(fc.array(step, { minLength: 12, maxLength: 30 }), async (steps) => {
      const prices = Array.from({ length: DAYS }, (_, offset) => ({
        ...price(addDays('2026-06-01', offset), String(100 + offset)),
        time: '2026-05-01T00:00:00+09:00',
      }));
      // Each version has its own time, so which one wins does not depend on arrival.
      const messages = steps.map(({ fact, cancelled }, index) => ({
        ...fact,
        cancelled,
        time: `2026-05-02T00:${10 + index}:00+09:00`,
      }));
      const atOnce = await run(END, prices, messages);
      expect(atOnce.published.every(({ revision }) => revision === 1)).toBe(true);

      const piecemeal = await new Books(failsService).send(prices);
      const arrivals = steps.flatMap(({ places, tick }, index) =>
        places.map((place) => ({ place, tick, message: messages[index]! })),
      );
      for (const { tick, message } of arrivals.sort((first, second) => first.place - second.place)) {
        if (tick) await piecemeal.until(tick);
        await piecemeal.send([message]);
      }
      await piecemeal.until(END);
      expect(booksOf(piecemeal.published)).toEqual(booksOf(atOnce.published));

      const payments = piecemeal.standing('payment');
      for (const participant of ['A', 'B', 'C']) {
        const own = payments.filter(({ payer, payee }) => payer === participant || payee === participant);
        const nets = [...groupBy(own, (payment) => payment.date)].map(([day, ofDay]) => [
          day,
          String(netOf(participant, ofDay)),
        ]);
        const statements = piecemeal.standing('daily-statement', { participant });
        expect(Object.fromEntries(statements.map(({ date, net }) => [date, net]))).toEqual(
          Object.fromEntries(nets),
        );
      }
    });
    await fc.assert(property, SETTINGS);
  });
});
