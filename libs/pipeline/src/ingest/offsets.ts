import { OffsetEntity, type Positions } from '../database/entities';
import type { Session } from '../database/session';
import { JOURNAL_ROW } from '../relay/outbox';
import { offsetOf, type Part } from './batch';

export async function storedOffsets(session: Session): Promise<Positions> {
  const rows = await session.manager.find(OffsetEntity);
  return Object.fromEntries(
    rows.filter(({ source }) => source !== JOURNAL_ROW).map(({ source, next }) => [source, next]),
  );
}

/** The next offsets to store, locked: a replica that has lost a partition and does not know it yet must wait. */
export async function lockOffsets(session: Session, sources: readonly string[]): Promise<Positions> {
  if (sources.length === 0) return {};
  // In a fixed order, so that two replicas cannot deadlock.
  const rows = await session.rows<{ source: string; next: number }>(
    `INSERT INTO offsets SELECT unnest($1::text[]), 0
     ON CONFLICT (source) DO UPDATE SET next = offsets.next RETURNING source, next`,
    [sources.toSorted()],
  );
  return Object.fromEntries(rows.map(({ source, next }) => [source, next]));
}

export async function storeOffsets(session: Session, positions: Positions): Promise<void> {
  const sources = Object.keys(positions);
  if (sources.length === 0) return;
  await session.execute('UPDATE offsets SET next = ($2::jsonb ->> source)::bigint WHERE source = ANY ($1)', [
    sources,
    JSON.stringify(positions),
  ]);
}

/** Moves the offsets past the parts, and gives what is new in them. */
export async function claimParts(
  session: Session,
  parts: readonly Part[],
): Promise<{ fresh: Part[]; gaps: Positions }> {
  const stored = await lockOffsets(
    session,
    parts.flatMap(({ stretch }) => stretch?.source ?? []),
  );
  const fresh = parts.filter(({ stretch }) => !stretch);
  const gaps: Record<string, number> = {};
  const moved: Record<string, number> = {};
  for (const { stretch, records } of parts) {
    if (!stretch) continue;
    const next = stored[stretch.source] ?? 0;
    if (next < stretch.from) gaps[stretch.source] = next;
    if (next < stretch.from || next >= stretch.to) continue;
    fresh.push({
      stretch,
      records: next === stretch.from ? records : records.filter((record) => offsetOf(record) >= next),
    });
    moved[stretch.source] = stretch.to;
  }
  await storeOffsets(session, moved);
  return { fresh, gaps };
}
