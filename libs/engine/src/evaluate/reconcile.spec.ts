import fc from 'fast-check';
import { defineService } from '../declare/service';
import { MOST_RESULT_BYTES, reconcile } from './reconcile';
import type { Standing } from './revise';

const service = defineService({ name: 'test', intakes: [], units: [] });
const [A, B] = ['day/2026-06-01/A', 'day/2026-06-01/B'];
const FAILURE_OF_A = 'alert/test/unit-failed/2026-06-01/day/A';

const charge = (id, amount, more = {}) => ({ type: 'payment', kind: 'delay-penalty', id, amount, ...more });

/** Keeps what stands from batch to batch. A batch gives each unit's drafts, or what it threw. */
class Ledger {
  readonly standing = new Map<string, Standing>();

  publish(batch: Record<string, object[] | Error>, today = '2026-06-01'): any[] {
    const evaluations = Object.entries(batch).map(([unit, outcome]): any =>
      Array.isArray(outcome) ? { unit, results: outcome } : { unit, results: [], failure: outcome },
    );
    const { revisions } = reconcile(service, evaluations, this.standing, today);
    for (const { topic, ...result } of revisions) this.standing.set(result.id, result);
    return revisions.filter(({ topic }) => topic).map(({ topic, body }) => ({ topic, ...JSON.parse(body) }));
  }
}

let ledger: Ledger;
let first: any[];
beforeEach(() => {
  ledger = new Ledger();
  first = ledger.publish({ [A]: [charge('x', '100')] });
});

describe('a payment', () => {
  it('starts at revision 1, with its whole amount as the delta', () => {
    expect(first).toMatchObject([{ topic: 'penalties', revision: 1, delta: '100', postedOn: '2026-06-01' }]);
  });

  it('is not published again unchanged, even on another day', () => {
    expect(ledger.publish({ [A]: [charge('x', '100')] }, '2026-07-01')).toEqual([]);
  });

  it('is revised by the difference, posted on the day of the revision', () => {
    expect(ledger.publish({ [A]: [charge('x', '70')] }, '2026-07-01')).toMatchObject([
      { revision: 2, amount: '70', delta: '-30', postedOn: '2026-07-01' },
    ]);
  });

  it('is revised by nothing if only its explanation changes', () => {
    expect(ledger.publish({ [A]: [charge('x', '100', { formula: '50 × 2' })] })).toMatchObject([
      { revision: 2, delta: '0' },
    ]);
  });

  it('is voided once, and can come back', () => {
    expect(ledger.publish({ [A]: [] })).toMatchObject([
      { revision: 2, void: true, amount: '0', delta: '-100' },
    ]);
    expect(ledger.publish({ [A]: [] })).toEqual([]);
    expect(ledger.publish({ [A]: [charge('x', '100')] })).toEqual([{ ...first[0], revision: 3 }]);
  });

  it('has deltas that always sum to its amount, in revisions without a gap', () => {
    const amounts = fc.array(fc.option(fc.oneof(fc.bigInt(1n, 3n), fc.bigInt(1n, 10n ** 24n))));
    const property = fc.property(amounts, (steps) => {
      const [books, published] = [new Ledger(), [] as any[]];
      for (const amount of steps) {
        published.push(...books.publish({ [A]: amount === null ? [] : [charge('x', String(amount))] }));
        expect(published.reduce((total, { delta }) => total + BigInt(delta), 0n)).toBe(amount ?? 0n);
      }
      expect(published.map(({ revision }) => revision)).toEqual(published.map((_, index) => index + 1));
    });
    fc.assert(property, { seed: 20260601 });
  });
});

it('voids any other result as it last stood, with no delta', () => {
  const [claim] = ledger.publish({ [B]: [{ type: 'jgb-claim', id: 'y', amount: '5' }] });
  expect(claim).toEqual({ topic: 'statements', type: 'jgb-claim', id: 'y', revision: 1, amount: '5' });
  expect(ledger.publish({ [B]: [] })).toEqual([{ ...claim, revision: 2, void: true }]);
});

describe('a result that moves to another unit', () => {
  it.each([
    ['in one batch', [{ [A]: [], [B]: [charge('x', '100')] }]],
    ['before the old unit lets it go', [{ [B]: [charge('x', '100')] }, { [A]: [] }]],
  ])('%s is not published again, and is then for the new unit to void', (_, batches) => {
    expect(batches.flatMap((batch) => ledger.publish(batch))).toEqual([]);
    expect(ledger.publish({ [B]: [] })).toMatchObject([{ revision: 2, void: true }]);
  });

  it('after it was voided goes on from its last revision', () => {
    ledger.publish({ [A]: [] });
    expect(ledger.publish({ [B]: [charge('x', '120')] })).toMatchObject([{ revision: 3, delta: '120' }]);
  });
});

describe('a unit that fails', () => {
  it.each([
    ['no price', new Error('no price')],
    ['x is stated twice', [charge('x', '1'), charge('x', '2')]],
    ['z is over', [charge('x', '1'), charge('z', '1', { formula: ' '.repeat(MOST_RESULT_BYTES) })]],
    ['1.5', [charge('x', '1.5')]],
  ])('with "%s" keeps its results, gains one alert and holds up no other', (cause, outcome) => {
    expect(ledger.publish({ [A]: outcome, [B]: [charge('y', '5')] })).toMatchObject([
      { id: FAILURE_OF_A, topic: 'alerts', severity: 'error', message: expect.stringContaining(cause) },
      { id: 'y', revision: 1 },
    ]);
    expect(ledger.publish({ [A]: outcome })).toEqual([]);
    expect(ledger.publish({ [A]: [charge('x', '100')] })).toMatchObject([{ id: FAILURE_OF_A, void: true }]);
  });

  it('is the second in a batch to state one id', () => {
    expect(ledger.publish({ [B]: [charge('y', '1')], [A]: [charge('y', '2')] })).toMatchObject([
      { id: 'y', amount: '1' },
      { id: FAILURE_OF_A, message: expect.stringContaining('y is stated twice') },
    ]);
  });
});
