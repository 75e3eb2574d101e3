import type { Standing } from '@kessai/engine';
import type { Session } from '../database/session';
import type { Sighting } from './judge';
import type { Sighted } from './topic-survey';

// Years of results do not fit in memory, so the topics are compared with `results` in a temporary table.

const RESULTS_AT_ONCE = 2_000;
const COLUMNS = 'id text COLLATE "C", revision integer, state text, amount text, delta text, late boolean';

export interface SightedStanding extends Standing {
  readonly sightings: Sighting[];
}

/** They last until the transaction ends. Gives the count of committed ones. */
export async function storeSightings(session: Session, chunks: AsyncIterable<Sighted[]>): Promise<number> {
  await session.execute(`CREATE TEMPORARY TABLE sightings (${COLUMNS}, arrival bigserial) ON COMMIT DROP`);
  let committed = 0;
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    await session.execute(
      `INSERT INTO sightings SELECT * FROM json_to_recordset($1) AS sighting (${COLUMNS})`,
      [JSON.stringify(chunk)],
    );
    committed += chunk.filter(({ state }) => state === 'committed').length;
  }
  await session.execute('CREATE INDEX ON sightings (id)');
  return committed;
}

/** Every result, with its records in the order that a consumer reads them. */
export async function* resultsWithSightings(session: Session): AsyncGenerator<SightedStanding> {
  for (let after: string | undefined = ''; after !== undefined;) {
    const page: SightedStanding[] = await session.rows(
      `SELECT id, unit, revision, body,
         (SELECT coalesce(json_agg(sightings ORDER BY arrival), '[]') FROM sightings WHERE id = results.id) AS sightings
       FROM results WHERE id > $1 ORDER BY id LIMIT $2`,
      [after, RESULTS_AT_ONCE],
    );
    yield* page;
    after = page.at(-1)?.id;
  }
}

/** Committed records of results that the database does not have. */
export function straySightings(session: Session): Promise<Sighted[]> {
  return session.rows(
    `SELECT id, revision, state, amount, delta, late FROM sightings
     WHERE state = 'committed' AND NOT EXISTS (SELECT FROM results WHERE id = sightings.id) ORDER BY id, revision`,
  );
}
