import { endOfDay, type Instant, tokyoDate } from '@kessai/rules';
import type { Positions } from '../database/entities';
import type { Session } from '../database/session';
import { storedOffsets } from '../ingest/offsets';
import { enqueue, JOURNAL } from '../relay/outbox';

/** A journal entry: every message from these offsets on arrived after the clock had reached `time`. */
export interface TickEntry {
  readonly type: 'tick';
  readonly time: Instant;
  readonly offsets: Positions;
}

/** SQL for the sources that have not been read as far as the given positions. */
export const unreadOf = (positions: string): string => `
  SELECT goal.key AS source, coalesce(offsets.next, 0) AS reached, goal.value::bigint AS needed
  FROM jsonb_each_text(${positions}) AS goal LEFT JOIN offsets ON offsets.source = goal.key
  WHERE coalesce(offsets.next, 0) < goal.value::bigint`;

/** SQL for the ticks whose inputs have all been read. */
export const READY_TICKS = `SELECT time, waits_for FROM ticks WHERE NOT EXISTS (${unreadOf('waits_for')})`;

export async function recordTick(session: Session, time: Instant, waitsFor: Positions): Promise<void> {
  await session.execute('INSERT INTO ticks (time, waits_for) VALUES ($1, $2) ON CONFLICT DO NOTHING', [
    time,
    JSON.stringify(waitsFor),
  ]);
}

/** The latest time that the clock has reached or been told to. */
export async function latestTick(session: Session): Promise<Instant> {
  const { time } = await session.row<{ time: Instant }>(
    'SELECT greatest(clock, (SELECT max(time) FROM ticks)) AS time FROM state',
  );
  return time;
}

/**
 * Acts on the ticks whose inputs have been read, and gives the clock's time after that. It takes one date's ticks
 * at a time, so that a service that has fallen behind posts each payment on the day that it would have anyway.
 */
export async function advanceClock(session: Session, clock: Instant): Promise<Instant> {
  const { first } = await session.row<{ first: Instant | null }>('SELECT min(time) AS first FROM ticks');
  if (first === null) return clock;
  const [tick] = await session.rows<{ time: Instant; waits_for: Positions }>(
    `${READY_TICKS} AND time <= $1 ORDER BY time DESC LIMIT 1`,
    [endOfDay(tokyoDate(first))],
  );
  if (!tick) return clock;
  // Waits for the batches being stored: each fact must be dated by the clock on one side of the tick or the other.
  await session.lock('ingest', 'alone');
  await session.execute('DELETE FROM ticks WHERE time <= $1', [tick.time]);
  if (tick.time <= clock) return clock;
  await session.updateState({ clock: tick.time });

  const stored = await storedOffsets(session);
  const sources = Object.keys({ ...tick.waits_for, ...stored });
  const offsets = Object.fromEntries(sources.map((source) => [source, stored[source] ?? 0]));
  const entry: TickEntry = { type: 'tick', time: tick.time, offsets };
  await enqueue(session, [{ topic: JOURNAL, id: 'tick', unit: '', body: JSON.stringify(entry) }]);
  return tick.time;
}
