import { NO_CLOCK, type Opening } from '@kessai/engine';
import type { Instant } from '@kessai/rules';
import { column, integers, isAnyOf, texts } from '../database/columns';
import type { Session } from '../database/session';

export interface Changes {
  /** True for new facts; false for what evaluation itself has changed. */
  readonly fromOutside: boolean;
  readonly places?: readonly string[];
  /** When the first change at those places can be seen. A unit that then finds a later one sets its own alarm. */
  readonly visibleAt?: Instant;
  /** Units that must exist. */
  readonly opened?: readonly Opening[];
  /** Units that exist and wait for an instant. */
  readonly woken?: readonly Opening[];
}

/**
 * Leaves word of what a transaction changed. Its readers are looked up later, while nothing is being evaluated,
 * so a unit that was reading the place at this very moment cannot be missed.
 */
export async function recordChanges(session: Session, changes: Changes): Promise<void> {
  const { fromOutside, places = [], visibleAt = NO_CLOCK, opened = [], woken = [] } = changes;
  if (places.length + opened.length + woken.length === 0) return;
  const distinct = [...new Map(opened.map((opening) => [opening.unit, opening])).values()];
  await session.execute('INSERT INTO changes VALUES ($1, $2, $3, $4, $5, $6, $7)', [
    fromOutside,
    places.join('\n'),
    visibleAt,
    column(distinct, ({ unit }) => unit),
    column(distinct, ({ at }) => at),
    column(woken, ({ unit }) => unit),
    column(woken, ({ at }) => at),
  ]);
}

const openings = (name: string): string =>
  `SELECT name COLLATE "C" AS name, at FROM taken, unnest(${texts(name)}, ${integers(`${name}_at`)}) AS pair (name, at)`;

const DISPATCH = `
  WITH taken AS (DELETE FROM changes WHERE $2 OR NOT from_outside RETURNING *),
  wanted AS (SELECT name, min(at) AS at FROM (${openings('opened')}) AS opening GROUP BY name),
  created AS (INSERT INTO units SELECT name FROM wanted ON CONFLICT DO NOTHING RETURNING unit),
  due AS (
    SELECT unit AS name, visible_at AS at FROM taken, LATERAL (
      SELECT unit FROM readers WHERE place ${isAnyOf('places')}
      UNION ALL
      SELECT unit FROM readers WHERE place = ANY (ARRAY(SELECT listing FROM listings WHERE place ${isAnyOf('places')}))
      OFFSET 0) AS reader
    UNION ALL
    -- Those both wanted and created. Grouping, unlike a join, stays linear whatever the planner expects.
    SELECT name, max(at) FROM (SELECT name, at FROM wanted UNION ALL SELECT unit, NULL FROM created) AS either
    GROUP BY name HAVING count(*) = 2
    UNION ALL
    ${openings('woken')}),
  later AS (INSERT INTO alarms SELECT DISTINCT at, name FROM due WHERE at > $1 ON CONFLICT DO NOTHING)
  INSERT INTO queue SELECT DISTINCT name FROM due WHERE at <= $1 ON CONFLICT DO NOTHING`;

/** Queues the units that recorded changes call for, or sets their alarms. Needs the `evaluate` lock, alone. */
export async function dispatchChanges(
  session: Session,
  clock: Instant,
  which: 'all' | 'inside',
): Promise<void> {
  await session.execute(DISPATCH, [clock, which === 'all']);
}
