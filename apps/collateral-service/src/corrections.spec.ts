import { factKey, type JsonObject, validateInput } from '@kessai/contracts';
import { Books, booksOf } from '@kessai/engine/testing';
import { addDays } from '@kessai/rules';
import fc from 'fast-check';
import { collateralService } from './service';
import {
  calendarDay,
  cancelled,
  directive,
  event,
  holding,
  instrument,
  price,
  PRICE_DAY,
  ratio,
  requirement,
  run,
} from './testing/messages';

const closesOn = (date) => ['S', 'T'].map((security) => price(security, 'close', '1000', { date }));

/** A holds S and T, and B holds T, with prices for so many calendar days. */
const history = (days) =>
  run(
    [
      instrument('S', 'stock'),
      instrument('T', 'stock'),
      holding('S', '100'),
      holding('T', '100'),
      holding('T', '100', { participant: 'B' }),
      requirement('1000'),
      ...Array.from({ length: days }, (_, day) => closesOn(addDays(PRICE_DAY, day))).flat(),
    ],
    addDays(PRICE_DAY, days - 1),
  );

async function effectOf(books: Books, messages: object[]) {
  const [published, evaluated] = [books.published.length, books.evaluated.length];
  await books.send(messages);
  return { published: books.published.slice(published), evaluated: books.evaluated.slice(evaluated) };
}

describe.each([7, 140])('after %i days', (days) => {
  it("a corrected price revises its substitute price and its holders' day, and wakes only those and the next day's check for a jump", async () => {
    const { published, evaluated } = await effectOf(await history(days), [price('S', 'close', '1100')]);
    // 1,100 × 70% = 770; × 100 = 77,000; with T's 70,000, 147,000.
    expect(published).toMatchObject([
      { id: 'substitute-price/2026-06-03/S', revision: 2, value: '770' },
      { id: 'collateral-value/2026-06-03/A/participant-bond/S', revision: 2, value: '77000' },
      { id: 'collateral-cover/2026-06-03/A/participant-bond', revision: 2, deposited: '147000' },
    ]);
    expect(evaluated).toEqual([
      'price-day/2026-06-01/S',
      'price-day/2026-06-02/S',
      'account-day/2026-06-03/A/participant-bond',
    ]);
  });

  it("a new day's facts wake no earlier day", async () => {
    const date = addDays(PRICE_DAY, days);
    const { evaluated } = await effectOf(await history(days), [
      ...closesOn(date),
      holding('S', '200', { date }),
      requirement('2000', { date }),
      event('S', 'record-date', date),
      { type: 'clock', time: `${date}T20:00:00+09:00` },
    ]);
    expect(evaluated).toContain(`price-day/${date}/S`);
    expect(evaluated.filter((unit) => unit.split('/')[1]! < date)).toEqual([]);
  });
});

it('publishes each result once over a long tick', async () => {
  const { published } = await history(30);
  expect(new Set(published.map(({ revision }) => revision))).toEqual(new Set([1]));
});

it('keeps the same books whatever the order, repeats, second thoughts and ticks', async () => {
  const date = fc.integer({ min: 0, max: 9 }).map((day) => addDays(PRICE_DAY, day));
  const security = fc.constantFrom('S', 'B', 'L');
  const figure = fc.constantFrom('1', '90', '100');
  const balance = fc.constantFrom('0', '100', '5000');
  const purpose = fc.constantFrom('participant-bond', 'clearing-fund');
  const kind = fc.constantFrom('stock', 'corporate-bond', 'government-bond');
  const source = fc.constantFrom('close', 'jsda-average', 'index-ratio');
  const account = fc.record({ date, purpose });
  const from = (make, ...parts: fc.Arbitrary<unknown>[]) =>
    fc.tuple(...parts).map((values): object => make(...values));
  const fact = fc.oneof(
    from(instrument, security, kind, fc.record({ issuer: fc.constant('X'), inflationLinked: fc.boolean() })),
    from(price, security, source, figure, fc.record({ date })),
    from(event, security, fc.constantFrom('delisting-criteria', 'acceleration'), date),
    from(directive, figure, fc.record({ date, security }, { requiredKeys: ['date'] })),
    from(holding, fc.constantFrom('S', 'B', 'L', 'JPY'), balance, account),
    from(requirement, balance, account),
    from(ratio, kind, figure, account),
    from(calendarDay, date, fc.boolean()),
  );
  const facts = fc.uniqueArray(fact, { minLength: 25, maxLength: 40, selector: keyOf });
  const tick = date.map((day) => ({ type: 'clock', time: `${day}T12:00:00+09:00` }));
  const scenario = fc
    .tuple(facts, fc.array(fact, { maxLength: 15 }), fc.array(tick, { maxLength: 5 }))
    .chain(([final, drafts, ticks]) => {
      const keys = new Set(final.map(keyOf));
      const withdrawals = drafts.filter((draft) => !keys.has(keyOf(draft))).map(cancelled);
      const shuffled = (items) => fc.shuffledSubarray<object>(items, { minLength: items.length });
      const early = shuffled([...drafts, ...final.slice(0, 10), ...ticks.slice(0, 2)]);
      return fc.tuple(fc.constant(final), early, shuffled([...final, ...withdrawals, ...ticks.slice(2)]));
    });

  await fc.assert(
    fc.asyncProperty(scenario, async ([final, early, late]) => {
      const books = new Books(collateralService);
      for (const message of [...early, ...late]) await books.send([message]);
      await books.until('2026-06-10');
      expect(booksOf(books.published)).toEqual(booksOf((await run(final, '2026-06-10')).published));
    }),
    { seed: 20260401, numRuns: 40 },
  );
});

function keyOf(message: object): string {
  const outcome = validateInput(message as JsonObject);
  if (!outcome.ok) throw new Error(outcome.refusal.message);
  return factKey(outcome.value);
}
