import { type Filing, justAfter, NO_CLOCK } from '@kessai/engine';
import type { Instant } from '@kessai/rules';
import { column, integers, texts } from '../database/columns';
import type { Session } from '../database/session';
import { recordChanges } from '../evaluate/changes';

/** Stores versions in order of arrival, lists them, and leaves word for the readers of all but `unchanged` places. */
export async function storeFacts(
  session: Session,
  filings: readonly Filing[],
  clock: Instant,
  unchanged: ReadonlySet<string>,
): Promise<void> {
  if (filings.length === 0) return;
  await session.execute(
    `INSERT INTO facts (known_from, place, body)
     SELECT unnest(${integers('$1')}), unnest(${texts('$2')}), unnest(${texts('$3')})`,
    [
      column(filings, ({ knownFrom }) => knownFrom),
      column(filings, ({ place }) => place),
      column(filings, ({ body }) => body),
    ],
  );

  const listed = filings
    .filter(({ listedAt }) => listedAt.length > 0)
    .flatMap(({ place, listedAt }) => listedAt.map((listing) => ({ place, listing })));
  if (listed.length > 0) {
    // In a fixed order, so that two batches that list the same places cannot deadlock.
    await session.execute(
      `INSERT INTO listings SELECT unnest(${texts('$1')}) COLLATE "C", unnest(${texts('$2')}) COLLATE "C"
       ORDER BY 1, 2 ON CONFLICT DO NOTHING`,
      [column(listed, ({ place }) => place), column(listed, ({ listing }) => listing)],
    );
  }

  const changed = unchanged.size === 0 ? filings : filings.filter(({ place }) => !unchanged.has(place));
  const firstKnown = filings.reduce((first, { knownFrom }) => Math.min(first, knownFrom), Infinity);
  await recordChanges(session, {
    fromOutside: true,
    places: changed.map(({ place }) => place),
    visibleAt: firstKnown <= justAfter(clock) ? NO_CLOCK : firstKnown,
    opened: filings.filter(({ opens }) => opens.length > 0).flatMap(({ opens }) => opens),
  });
}
