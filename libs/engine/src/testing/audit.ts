import { isDeepStrictEqual } from 'node:util';
import type { Result } from '@kessai/contracts';
import { booksOf } from './books';

/** Revisions must run 1, 2, … for each id, and a payment's deltas must add up to its amount after each. */
export function revisionFaults(published: Iterable<Result>): string[] {
  const faults: string[] = [];
  const seen = new Map<string, { revision: number; booked: bigint }>();
  for (const result of published) {
    const { id, revision } = result;
    const last = seen.get(id) ?? { revision: 0, booked: 0n };
    const booked = last.booked + (result.type === 'payment' ? BigInt(result.delta) : 0n);
    if (revision <= last.revision) faults.push(`${id}: revision ${revision} is doubled or out of order`);
    else if (revision > last.revision + 1) faults.push(`${id}: revision ${last.revision + 1} is missing`);
    if (result.type === 'payment' && booked !== BigInt(result.amount)) {
      faults.push(`${id}: the deltas add up to ${booked}, but revision ${revision} is for ${result.amount}`);
    }
    seen.set(id, { revision: Math.max(revision, last.revision), booked });
  }
  return faults;
}

/** How the results that stand differ from those of a clean run. */
export function differences(published: Iterable<Result>, clean: Iterable<Result>): string[] {
  const byId = (results: Iterable<Result>): Map<string, object> =>
    new Map(booksOf(results).map((result) => [result.id as string, result]));
  const [found, expected] = [byId(published), byId(clean)];
  const shown = (result: object | undefined): string => (result ? JSON.stringify(result) : 'nothing');
  return [...new Set([...expected.keys(), ...found.keys()])]
    .filter((id) => !isDeepStrictEqual(found.get(id), expected.get(id)))
    .map((id) => `${id}: expected ${shown(expected.get(id))}, found ${shown(found.get(id))}`);
}
