import { NO_CLOCK, type Opening } from '@kessai/engine';
import type { Instant } from '@kessai/rules';
import { column, integers, texts } from '../database/columns';
import type { Session } from '../database/session';
import { type Key, keysFromBytes, keysToBytes } from './keys';
import { packLines, unpackLines } from './packing';
import { readsOf } from './readers';

/** Each may name 10,000 places. */
const CHANGES_AT_ONCE = 25;

export interface Changes {
  /** True for new facts; false for what evaluation itself has changed. */
  readonly fromOutside: boolean;
  /** Of the places that changed. */
  readonly keys?: readonly Key[];
  /** When the first change at those places can be seen. A unit that then finds a later one sets its own alarm. */
  readonly visibleAt?: Instant;
  /** Units that must exist. */
  readonly opened?: readonly Opening[];
  /** Units that exist and wait for an instant. */
  readonly woken?: readonly Opening[];
}

interface ChangeRow {
  readonly keys: Buffer;
  readonly visible_at: Instant;
  readonly opened: Buffer | null;
  readonly woken: Buffer | null;
}

function packOpenings(openings: readonly Opening[]): Buffer | null {
  const distinct = new Map(openings.map(({ unit, at }) => [unit, at]));
  return distinct.size === 0 ? null : packLines(Array.from(distinct, ([unit, at]) => `${unit}\t${at}`));
}

function unpackOpenings(pack: Buffer | null): Opening[] {
  return (pack ? unpackLines(pack) : []).map((line) => {
    const [unit = '', at] = line.split('\t');
    return { unit, at: Number(at) };
  });
}

/**
 * Leaves word of what a transaction changed. Its readers are looked up later, while nothing is being evaluated,
 * so a unit that was reading the place at this very moment cannot be missed.
 */
export async function recordChanges(session: Session, changes: Changes): Promise<void> {
  const { fromOutside, keys = [], visibleAt = NO_CLOCK, opened = [], woken = [] } = changes;
  if (keys.length + opened.length + woken.length === 0) return;
  await session.execute('INSERT INTO changes VALUES ($1, $2, $3, $4, $5)', [
    fromOutside,
    visibleAt,
    keysToBytes(keys),
    packOpenings(opened),
    packOpenings(woken),
  ]);
}

/** For each reader of what changed, by its number: the first instant at which it can see a change. */
async function readersToWake(session: Session, rows: readonly ChangeRow[]): Promise<[number, Instant][]> {
  const changes = rows.map((row) => ({ keys: keysFromBytes(row.keys), at: row.visible_at }));
  const reads = await readsOf(session, ([] as Key[]).concat(...changes.map(({ keys }) => keys)));
  if (reads.length === 0) return [];
  const visibleAt = new Map(reads.map(({ key }) => [key, Infinity]));
  for (const { keys, at } of changes)
    for (const key of keys) if (at < (visibleAt.get(key) ?? 0)) visibleAt.set(key, at);
  const wakeAt = new Map<number, Instant>();
  for (const { reader, key } of reads)
    wakeAt.set(reader, Math.min(wakeAt.get(reader) ?? Infinity, visibleAt.get(key) ?? NO_CLOCK));
  return [...wakeAt];
}

// OFFSET 0 keeps the planner from turning the look-ups into joins over all the units.
const SCHEDULE = `
  WITH due AS (
    SELECT unit, at FROM unnest(${integers('$2')}, ${integers('$3')}) AS woken (reader, at),
      LATERAL (SELECT unit FROM units WHERE number = reader OFFSET 0) AS named
    UNION ALL
    SELECT name, at FROM unnest(${texts('$4')}, ${integers('$5')}) AS opened (name, at)
    WHERE NOT EXISTS (SELECT FROM units WHERE unit = name OFFSET 0)
    UNION ALL
    SELECT * FROM unnest(${texts('$6')}, ${integers('$7')})),
  later AS (INSERT INTO alarms SELECT at, unit FROM due WHERE at > $1 ON CONFLICT DO NOTHING)
  INSERT INTO queue SELECT unit FROM due WHERE at <= $1 ON CONFLICT DO NOTHING`;

/** Queues the units that recorded changes call for, or sets their alarms. Needs the `evaluate` lock, alone. */
export async function dispatchChanges(
  session: Session,
  clock: Instant,
  which: 'all' | 'inside',
): Promise<void> {
  for (let isMore = true; isMore;) {
    const rows = await session.rows<ChangeRow>(
      `WITH taken AS (
         DELETE FROM changes WHERE ctid = ANY (ARRAY(SELECT ctid FROM changes WHERE $1 OR NOT from_outside LIMIT $2))
         RETURNING *)
       SELECT * FROM taken`,
      [which === 'all', CHANGES_AT_ONCE],
    );
    isMore = rows.length === CHANGES_AT_ONCE;
    const readers = await readersToWake(session, rows);
    const opened = [
      ...new Map(rows.flatMap((row) => unpackOpenings(row.opened)).map((each) => [each.unit, each])).values(),
    ];
    const woken = rows.flatMap((row) => unpackOpenings(row.woken));
    if (readers.length + opened.length + woken.length === 0) continue;
    await session.execute(SCHEDULE, [
      clock,
      column(readers, ([reader]) => reader),
      column(readers, ([, at]) => at),
      ...[opened, woken].flatMap((openings) => [
        column(openings, ({ unit }) => unit),
        column(openings, ({ at }) => at),
      ]),
    ]);
  }
}
