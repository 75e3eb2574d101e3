import type { Standing } from '@kessai/engine';
import { integers } from '../database/columns';
import type { Session } from '../database/session';
import { packLines, runsOf, unpackLines } from './packing';

// A row of `results` has its body either in itself or, if it was one of many, as a line of a pack.

const PACK_CHARACTERS = 24_000;

export interface PlaceInPack {
  readonly pack: number;
  readonly line: number;
}

type ResultRow = Omit<Standing, 'body'> & (({ body: null } & PlaceInPack) | { body: string });

/** Gives where each body went. */
export async function writeResultPacks(session: Session, bodies: readonly string[]): Promise<PlaceInPack[]> {
  const runs = runsOf(bodies, PACK_CHARACTERS, ({ length }) => length);
  const rows = await session.rows<{ pack: number }>(
    `WITH made AS (SELECT nextval('pack_numbers') AS pack, * FROM unnest($1::bytea[]) WITH ORDINALITY AS run (lines, rank)),
     packed AS (INSERT INTO result_packs SELECT pack, lines FROM made)
     SELECT pack FROM made ORDER BY rank`,
    [runs.map(packLines)],
  );
  return rows.flatMap(({ pack }, index) => (runs[index] ?? []).map((_, line) => ({ pack, line })));
}

/** Drops those of the packs that no result points into any more. */
export async function dropUnusedPacks(
  session: Session,
  packs: readonly (number | null | undefined)[],
): Promise<void> {
  const numbers = [...new Set(packs.filter((pack) => typeof pack === 'number'))].join('\n');
  if (numbers === '') return;
  const among = `pack = ANY (${integers('$1')})`;
  // Of two replicas that revise a pack's last results, the second waits here, and then sees that both are gone.
  await session.execute(`SELECT FROM result_packs WHERE ${among} ORDER BY pack FOR UPDATE`, [numbers]);
  await session.execute(
    `DELETE FROM result_packs WHERE ${among} AND NOT EXISTS (SELECT FROM results WHERE pack = result_packs.pack OFFSET 0)`,
    [numbers],
  );
}

async function readPacks(session: Session, packs: ReadonlySet<number>): Promise<Map<number, string[]>> {
  if (packs.size === 0) return new Map();
  const rows = await session.rows<{ pack: number; lines: Buffer }>(
    `SELECT pack, lines FROM result_packs WHERE pack = ANY (${integers('$1')})`,
    [[...packs].join('\n')],
  );
  return new Map(rows.map(({ pack, lines }) => [pack, unpackLines(lines)]));
}

const MOST_ATTEMPTS = 5;

/** The results that `clauses` picks, from WHERE on. It also reads a schema of format 1, which has no packs. */
export async function readResults(
  session: Session,
  clauses: string,
  parameters: unknown[],
): Promise<Standing[]> {
  for (let attempt = 1; attempt <= MOST_ATTEMPTS; attempt += 1) {
    const rows = await session.rows<ResultRow>(`SELECT * FROM results ${clauses}`, parameters);
    const wanted = new Set(rows.flatMap((row) => (row.body === null ? row.pack : [])));
    const packs = await readPacks(session, wanted);
    // One goes when another replica revises its last result, which is then found in its new place.
    if (packs.size < wanted.size) continue;
    return rows.map((row) => ({
      id: row.id,
      unit: row.unit,
      revision: row.revision,
      body: row.body ?? packs.get(row.pack)?.[row.line] ?? '',
    }));
  }
  throw new Error('A result points into a pack that is gone');
}
