import { type Result, topicOf } from '@kessai/contracts';
import type { Standing } from '@kessai/engine';
import type { Session } from '../database/session';
import { NO_UNIT, RESULT_ROWS, resultColumns } from '../evaluate/results';
import type { RawRecord } from '../kafka/aborted-records';
import { SERVICE_HEADER, UNIT_HEADER } from '../kafka/kafka-sink';
import { enqueue } from '../relay/outbox';

/** Marks a dead letter or pipeline alert that the topics have not been seen to hold. */
const NOT_SEEN = 0;

async function adopt(session: Session, service: string, records: readonly RawRecord[]): Promise<void> {
  const latest = new Map<string, Standing>();
  for (const { headers, value } of records) {
    if (String(headers[SERVICE_HEADER]) !== service) continue;
    const body = String(value);
    const { id, revision } = JSON.parse(body) as Result;
    latest.set(id, { id, revision, unit: String(headers[UNIT_HEADER] ?? NO_UNIT), body });
  }
  await session.execute(
    `INSERT INTO results ${RESULT_ROWS}
     ON CONFLICT (id) DO UPDATE
       SET (revision, unit, open_alert, body) = (excluded.revision, excluded.unit, excluded.open_alert, excluded.body)
       WHERE excluded.revision > results.revision`,
    resultColumns([...latest.values()]),
  );
}

/**
 * Makes what was published the service's standing results, in place of what this database believed. The next
 * revision of each then follows the last one that consumers saw, and its delta is against what they booked.
 */
export async function adoptPublished(
  session: Session,
  service: string,
  published: AsyncIterable<RawRecord[]>,
): Promise<void> {
  await session.execute('DELETE FROM outbox');
  await session.execute('DELETE FROM results WHERE unit <> $1', [NO_UNIT]);
  await session.execute('UPDATE results SET revision = $1', [NOT_SEEN]);
  for await (const records of published) await adopt(session, service, records);

  // No unit would state these again.
  const unsent = await session.rows<{ id: string; body: string }>(
    `WITH unsent AS (UPDATE results SET revision = 1 WHERE unit = $1 AND revision = $2 RETURNING id, body)
     SELECT * FROM unsent`,
    [NO_UNIT, NOT_SEEN],
  );
  await enqueue(
    session,
    unsent.map(({ id, body }) => ({ topic: topicOf(JSON.parse(body) as Result), id, unit: NO_UNIT, body })),
  );
}

/** Has every unit evaluated again, all in one sweep, once the inputs have been read. */
export async function wakeEveryUnit(session: Session): Promise<void> {
  await session.execute(
    'INSERT INTO units SELECT DISTINCT unit FROM results WHERE unit <> $1 ON CONFLICT DO NOTHING',
    [NO_UNIT],
  );
  await session.execute('INSERT INTO alarms SELECT 0, unit FROM units ON CONFLICT DO NOTHING');
  await session.updateState({ phase: null });
}
