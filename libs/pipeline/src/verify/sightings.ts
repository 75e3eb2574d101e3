import type { Standing } from '@kessai/engine';
import { groupBy, type IsoDate } from '@kessai/rules';
import type { Session } from '../database/session';
import { readResults } from '../storage/result-packs';
import type { Sighting } from './judge';
import type { Sighted } from './topic-survey';

// Years of results do not fit in memory, so the topics are compared with `results` in a temporary table.

const RESULTS_AT_ONCE = 2_000;
const COLUMNS =
  'id text COLLATE "C", revision integer, state text, amount text, delta text, late boolean, date text';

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
    const page = await readResults(session, 'WHERE id > $1 ORDER BY id LIMIT $2', [after, RESULTS_AT_ONCE]);
    const sightings = await session.rows<Sighted>(
      `SELECT * FROM sightings WHERE id > $1 AND id <= $2 ORDER BY id, arrival`,
      [after, page.at(-1)?.id],
    );
    const byId = groupBy(sightings, ({ id }) => id);
    for (const standing of page) yield { ...standing, sightings: byId.get(standing.id) ?? [] };
    after = page.at(-1)?.id;
  }
}

const STRAY = `state = 'committed' AND NOT EXISTS (SELECT FROM results WHERE id = sightings.id)`;

/** How many results the topics have that the horizon has cut from the database. */
export async function countCut(session: Session, cutBefore: IsoDate): Promise<number> {
  const sql = `SELECT count(DISTINCT id) FROM sightings WHERE ${STRAY} AND date < $1`;
  return (await session.row<{ count: number }>(sql, [cutBefore])).count;
}

/** Committed records of results that the database does not have, and has not cut. */
export function straySightings(session: Session, cutBefore: IsoDate): Promise<Sighted[]> {
  return session.rows(`SELECT * FROM sightings WHERE ${STRAY} AND date >= $1 ORDER BY id, revision`, [
    cutBefore,
  ]);
}
