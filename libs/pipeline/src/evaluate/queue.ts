import { type Service, UNIT_FAILED } from '@kessai/engine';
import type { Instant } from '@kessai/rules';
import type { Session } from '../database/session';

// A unit's name starts with its kind and date, and "0" is the character after "/". So the units whose names
// start with a prefix and a slash are a range of the primary key.

export async function queueDueAlarms(session: Session, clock: Instant): Promise<void> {
  await session.execute(
    `WITH rung AS (DELETE FROM alarms WHERE due_at <= $1 RETURNING unit)
     INSERT INTO queue SELECT DISTINCT unit FROM rung ON CONFLICT DO NOTHING`,
    [clock],
  );
}

/** The kind and date that come first among the queued units. */
export async function firstPhase(session: Session, service: Service): Promise<string | null> {
  const [first] = await session.rows<{ unit: string }>(
    `SELECT unit FROM unnest($1::text[]) WITH ORDINALITY AS kind (name, rank),
       LATERAL (SELECT unit FROM queue WHERE unit > name || '/' AND unit < name || '0' ORDER BY unit LIMIT 1) AS head
     ORDER BY rank LIMIT 1`,
    [service.units.map(({ name }) => name)],
  );
  return first ? first.unit.split('/', 2).join('/') : null;
}

/** Takes units off the queue, passing over those that other replicas hold. A rollback puts them back. */
export async function takeUnits(session: Session, phase: string, most: number): Promise<string[]> {
  const rows = await session.rows<{ unit: string }>(
    `WITH taken AS (
       DELETE FROM queue WHERE ctid = ANY (ARRAY(
         SELECT ctid FROM queue WHERE unit >= $1 AND unit < $1 || '0' ORDER BY unit LIMIT $2 FOR UPDATE SKIP LOCKED))
       RETURNING unit)
     SELECT unit FROM taken ORDER BY unit`,
    [phase, most],
  );
  return rows.map(({ unit }) => unit);
}

/** The units that threw when they were last evaluated. */
export async function failedUnits(session: Session): Promise<string[]> {
  const rows = await session.rows<{ unit: string }>('SELECT unit FROM results WHERE open_alert = $1', [
    UNIT_FAILED,
  ]);
  return rows.map(({ unit }) => unit);
}
