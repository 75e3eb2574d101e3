import type { Opening, Service } from '@kessai/engine';
import type { Instant } from '@kessai/rules';
import { column, integers, texts } from '../database/columns';
import type { Session } from '../database/session';

export interface Changes {
  /** True for new facts; false for what evaluation itself has changed. */
  readonly fromOutside: boolean;
  /** Each changed place, with the instant from which the change can be seen. */
  readonly places: ReadonlyMap<string, Instant>;
  /** Units that must exist. */
  readonly opened: readonly Opening[];
  /** Units that exist and wait for an instant. */
  readonly woken: readonly Opening[];
}

/**
 * Leaves word of what a transaction changed. Its readers are looked up later, while nothing is being evaluated,
 * so a unit that was reading the place at this very moment cannot be missed.
 */
export async function recordChanges(
  session: Session,
  { fromOutside, places, opened, woken }: Changes,
): Promise<void> {
  if (places.size + opened.length + woken.length === 0) return;
  const distinct = [...new Map(opened.map((opening) => [opening.unit, opening])).values()];
  await session.execute('INSERT INTO changes VALUES ($1, $2, $3, $4, $5, $6, $7)', [
    fromOutside,
    [...places.keys()].join('\n'),
    [...places.values()].join('\n'),
    column(distinct, ({ unit }) => unit),
    column(distinct, ({ at }) => at),
    column(woken, ({ unit }) => unit),
    column(woken, ({ at }) => at),
  ]);
}

const pairs = (name: string): string =>
  `SELECT name COLLATE "C" AS name, at FROM taken, unnest(${texts(name)}, ${integers(`${name}_at`)}) AS pair (name, at)`;

// OFFSET 0 keeps each look-up an index probe, whatever the planner believes of the tables' sizes.
const DISPATCH = `
  WITH taken AS (DELETE FROM changes WHERE $2 OR NOT from_outside RETURNING *),
  changed AS (${pairs('places')}),
  affected AS (
    SELECT name, at FROM changed
    UNION ALL
    SELECT DISTINCT listing, at
    FROM changed, LATERAL (SELECT listing FROM listings WHERE place = changed.name OFFSET 0) AS listed
    WHERE split_part(name, '/', 1) = ANY ($3)),
  wanted AS (SELECT name, min(at) AS at FROM (${pairs('opened')}) AS opening GROUP BY name),
  created AS (INSERT INTO units SELECT name FROM wanted ON CONFLICT DO NOTHING RETURNING unit),
  due AS (
    SELECT unit AS name, at
    FROM affected, LATERAL (SELECT unit FROM readers WHERE place = affected.name OFFSET 0) AS reader
    UNION ALL
    SELECT name, max(at) FROM (SELECT name, at FROM wanted UNION ALL SELECT unit, NULL FROM created) AS either
    GROUP BY name HAVING count(*) = 2
    UNION ALL
    ${pairs('woken')}),
  later AS (INSERT INTO alarms SELECT DISTINCT at, name FROM due WHERE at > $1 ON CONFLICT DO NOTHING)
  INSERT INTO queue SELECT DISTINCT name FROM due WHERE at <= $1 ON CONFLICT DO NOTHING`;

/** Queues the units that recorded changes call for, or sets their alarms. Needs the `evaluate` lock, alone. */
export async function dispatchChanges(
  session: Session,
  service: Service,
  clock: Instant,
  which: 'all' | 'inside',
): Promise<void> {
  const listedTypes = [...service.intakes].flatMap(([type, { listings }]) => (listings ? type : []));
  await session.execute(DISPATCH, [clock, which === 'all', listedTypes]);
}
