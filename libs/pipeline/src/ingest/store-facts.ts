import { type Filing, justAfter, NO_CLOCK, type Opening } from '@kessai/engine';
import type { Instant } from '@kessai/rules';
import type { Session } from '../database/session';
import { recordChanges } from '../storage/changes';
import { type FactToPack, nextBatchNumber, writeFactPacks } from '../storage/fact-packs';
import { type Key, keyOf } from '../storage/keys';

/** Stores versions in order of arrival, and leaves word for the readers of all but `unchanged` places. */
export async function storeFacts(
  session: Session,
  filings: readonly Filing[],
  clock: Instant,
  unchanged: ReadonlySet<string>,
): Promise<void> {
  if (filings.length === 0) return;
  const batch = await nextBatchNumber(session);
  const keys: Key[] = [];
  const opened: Opening[] = [];
  const listings = new Set<string>();
  let firstKnown = Infinity;
  const facts = filings.map(({ place, knownFrom, body, lastDay, listedAt, opens }, turn): FactToPack => {
    const key = keyOf(place);
    const isRoutine = listedAt.length + opens.length === 0;
    firstKnown = Math.min(firstKnown, knownFrom);
    for (const opening of opens) opened.push(opening);
    if (unchanged.size === 0 || !unchanged.has(place)) {
      keys.push(key);
      for (const listing of listedAt) listings.add(listing);
    }
    return { place, batch, turn, knownFrom, lastDay, body, listedAt, key, isRoutine };
  });
  for (const listing of listings) keys.push(keyOf(listing));

  await writeFactPacks(session, facts);
  const visibleAt = firstKnown <= justAfter(clock) ? NO_CLOCK : firstKnown;
  await recordChanges(session, { fromOutside: true, keys, visibleAt, opened });
}
