import { Books, booksOf } from '@kessai/engine/testing';
import { formatInstant, parseInstant } from '@kessai/rules';
import fc from 'fast-check';
import { buyinService } from './service';
import {
  at,
  calendarDay,
  clock,
  day,
  deliver,
  directive,
  event,
  fail,
  offer,
  price,
  readyForAuction,
  receive,
  request,
  rows,
  run,
  stock,
  withdrawal,
} from './testing/scenario';

const SEED = 20260604;
const DAYS = ['06-02', '06-03', '06-04', '06-05', '06-08', '06-09'];
const END = '06-10';

const one = <Item>(...items: Item[]) => fc.constantFrom(...items);
const lots = (most: number) => fc.integer({ min: 1, max: most }).map((units) => units * 100);
const timeOn = (...times: string[]) => fc.tuple(one(...DAYS), one(...times)).map((parts) => parts.join(' '));

const base = [
  stock,
  ...fail(900, '05-29'),
  deliver('D1', '06-01', 600),
  receive('E1', '06-01', 600),
  request('Q0', '06-02 13:30', 500),
  ...DAYS.flatMap((date) => [price(date, 'close', '1000'), price(date, 'dvp-clearing', '1004')]),
];

const reference = fc.oneof(
  fc.tuple(one(...DAYS), one(0, 300, 900)).map(([date, left]) => receive('B1', '05-29', left, date)),
  fc.tuple(one(...DAYS), one(0, 300, 900)).map(([date, left]) => deliver('A1', '05-29', left, date)),
  fc.tuple(one(...DAYS, '06-06'), fc.boolean()).map(([date, open]) => calendarDay(date, open)),
  one(...DAYS).map((date) => price(date, 'final-quote', '1005')),
  one(...DAYS).map((date) => directive('offer-window', date, { from: '15:40', to: '16:30' })),
  one('record-date', 'reverse-split').map((kind) => event(kind, '06-09')),
);

const offers = fc
  .tuple(one('C1', 'C2', 'F1', 'G1', 'G2'), timeOn('15:35', '15:45', '16:10'), lots(4), one('1000', '1010'))
  .map((terms) => offer(...terms));

const change = fc.oneof(
  { weight: 4, arbitrary: offers },
  {
    weight: 2,
    arbitrary: fc
      .tuple(one('Q1', 'Q2', 'Q3'), timeOn('13:45', '14:15'), lots(5), one('B', 'E'))
      .map((terms) => request(...terms)),
  },
  {
    weight: 1,
    arbitrary: fc
      .tuple(one('W1', 'W2'), timeOn('10:00'), one('06-02', '06-03'))
      .map((terms) => withdrawal(...terms)),
  },
  {
    weight: 3,
    arbitrary: fc
      .tuple(reference, timeOn('08:00', '14:00', '15:40', '18:00'))
      .map(([fact, time]) => ({ ...fact, time: at(time) })),
  },
);

/** Corrections and cancellations among them. No two share a time, so no tie is left to the order of arrival. */
const changes = fc
  .array(fc.tuple(change, one(false, false, false, false, false, true)), { minLength: 15, maxLength: 40 })
  .map((list) =>
    list.map(([message, cancelled], index) => ({
      ...message,
      time: formatInstant(parseInstant(message.time as string) + (index + 1) * 1000),
      ...(cancelled && { cancelled }),
    })),
  );

const shuffled = <Item>(items: Item[]) => fc.shuffledSubarray(items, { minLength: items.length });

it('gives the same books in any order, with duplicates, under any ticks', async () => {
  const runs = changes.chain((list) =>
    fc.tuple(
      fc.constant(list),
      shuffled([...base, ...list, ...list]),
      fc.array(timeOn('14:00', '15:30', '15:50', '16:00', '20:00')),
    ),
  );
  await fc.assert(
    fc.asyncProperty(runs, async ([list, mixed, ticks]) => {
      const plain = await run([...base, ...list], END);
      expect(plain.published.filter(({ revision }) => revision > 1)).toEqual([]);
      const other = await run(
        [...mixed, ...ticks.sort().map(clock), ...mixed.filter(({ time }) => time)],
        END,
      );
      expect(booksOf(other.published)).toEqual(booksOf(plain.published));
    }),
    { seed: SEED, numRuns: 20 },
  );
});

it('rewrites no decision, however late things come, and keeps the quantities and the cash in step', async () => {
  const runs = changes.chain((list) =>
    fc.tuple(fc.constant(list), fc.array(one(0, 0, 0, 1, 3, 8), { minLength: 40 })),
  );
  let traded = 0;
  await fc.assert(
    fc.asyncProperty(runs, async ([list, delays]) => {
      const inOrder = list.toSorted((first, second) => parseInstant(first.time) - parseInstant(second.time));
      const books = await new Books(buyinService).send(base);
      for (let step = 0; step < inOrder.length + 8; step += 1) {
        await books.send(inOrder.filter((_, index) => index + delays[index]! === step));
        if (inOrder[step]) await books.until(inOrder[step]!.time);
      }
      await books.until(day(END));

      const fixed = ['buyin-withdrawal-status', 'buyin-designation', 'buyin-auction'];
      const isFixed = (result) =>
        fixed.includes(result.type) || (result.type === 'buyin-offer-status' && !result.reason);
      expect(books.published.filter((result) => isFixed(result) && result.revision > 1)).toEqual([]);
      const answers = books.published.filter((result) => result.type === 'buyin-request-status');
      const distinct = (describe) => new Set(answers.map(describe)).size;
      expect(
        distinct((each) => [each.id, each.reason, each.quantity, each.decidedAt, each.void].join()),
      ).toBe(distinct(({ id }) => id));

      const total = (type, field) => rows(books, type, field).reduce((sum, value) => sum + BigInt(value), 0n);
      const filled = total('buyin-auction', 'filled');
      expect([total('buyin-offer-status', 'filled'), total('buyin-request-status', 'bought')]).toEqual([
        filled,
        filled,
      ]);
      if (books.standing('alert', { code: 'missing-price' }).length > 0) return;
      const signed = books
        .standing('payment')
        .map(({ payer, amount }) => (payer === 'JSCC' ? -1n : 1n) * BigInt(amount));
      expect(signed.reduce((sum, amount) => sum + amount, 0n)).toBe(0n);
      if (filled > 0n) traded += 1;
    }),
    { seed: SEED, numRuns: 25 },
  );
  expect(traded).toBeGreaterThan(5);
});

it('gives the same books for one tick across a week as for a tick each minute', async () => {
  const input = [
    ...readyForAuction(500),
    offer('C1', '06-04 15:45', 300, '1010'),
    price('06-05', 'close', '1000', { time: at('06-05 15:31') }),
    offer('D1', '06-05 15:45', 100, '1000'),
    price('06-05', 'dvp-clearing', '1001', { time: at('06-05 18:00') }),
    ...fail(200, '06-01', '06-05').map((report) => ({ ...report, time: at('06-05 15:00') })),
    withdrawal('W1', '06-08 09:00', '06-02'),
  ];
  const ticked = await new Books(buyinService).send(input);
  for (let now = parseInstant(at('06-02 00:00')); now <= parseInstant(at('06-09 00:00')); now += 60_000) {
    await ticked.until(formatInstant(now));
  }
  expect(rows(ticked, 'buyin-request-status', 'status bought')).toEqual(['withdrawn 400']);
  expect(booksOf(ticked.published)).toEqual(booksOf((await run(input, '06-09 00:00')).published));
});
