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
     SELECT * FROM unnest(${integers('$1')}, ${texts('$2')}, ${texts('$3')})`,
    [
      column(filings, ({ knownFrom }) => knownFrom),
      column(filings, ({ place }) => place),
      column(filings, ({ body }) => body),
    ],
  );

  const listed = filings.flatMap(({ place, listedAt }) => listedAt.map((listing) => ({ place, listing })));
  if (listed.length > 0) {
    // In a fixed order, so that two batches that list the same places cannot deadlock.
    await session.execute(
      `INSERT INTO listings SELECT * FROM unnest(${texts('$1 COLLATE "C"')}, ${texts('$2 COLLATE "C"')})
       ORDER BY 1, 2 ON CONFLICT DO NOTHING`,
      [column(listed, ({ place }) => place), column(listed, ({ listing }) => listing)],
    );
  }

  const places = new Map<string, Instant>();
  for (const { place, knownFrom } of filings) {
    if (unchanged.has(place)) continue;
    const seenAt = knownFrom <= justAfter(clock) ? NO_CLOCK : knownFrom;
    places.set(place, Math.min(seenAt, places.get(place) ?? Infinity));
  }
  await recordChanges(session, {
    fromOutside: true,
    places,
    opened: filings.flatMap(({ opens }) => opens),
    woken: [],
  });
}
