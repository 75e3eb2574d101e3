import type { InputMessage } from '@kessai/contracts';
import { file, type Intake } from '@kessai/engine';
import { schemaOf } from '../database/schema-name';
import type { Session } from '../database/session';
import { type FactToPack, type PackedFact, packFacts, packsAfter, writePacks } from '../storage/fact-packs';
import { keyOf } from '../storage/keys';

// The one place where a service reads another's tables: once, for inputs that Kafka may no longer have.
// The lender may be in any format, or in the middle of its own migration.

type Lent = Pick<PackedFact, 'batch' | 'turn' | 'knownFrom' | 'body'>;

const ROWS_AT_ONCE = 10_000;

/** Puts what is borrowed before every batch of the service's own, and keeps its order. */
const BATCHES_BACK = 2 ** 40;

async function readableTables(session: Session, schema: string): Promise<Set<string>> {
  const rows = await session.rows<{ name: string }>(
    `SELECT relname AS name FROM pg_class WHERE relnamespace = to_regnamespace($1) AND relkind = 'r'
       AND has_schema_privilege(relnamespace, 'USAGE') AND has_table_privilege(oid, 'SELECT')`,
    [schema],
  );
  return new Set(rows.map(({ name }) => name));
}

async function* rowsOfFormat1(session: Session, table: string, type: string): AsyncGenerator<Lent[]> {
  for (let after = { place: `${type}/`, turn: 0 }; ;) {
    const rows = await session.rows<Lent & { place: string }>(
      `SELECT place, 0 AS batch, arrival AS turn, known_from AS "knownFrom", body FROM ${table}
       WHERE place >= $1 AND place < $2 AND (place, arrival) > ($1, $3) ORDER BY place, arrival LIMIT $4`,
      [after.place, `${type}0`, after.turn, ROWS_AT_ONCE],
    );
    const last = rows.at(-1);
    if (!last) return;
    yield rows;
    after = last;
  }
}

async function* packedRows(session: Session, table: string, type: string): AsyncGenerator<Lent[]> {
  for (
    let page = await packsAfter(session, 0, table);
    page;
    page = await packsAfter(session, page.lastPack, table)
  )
    yield page.facts.filter(({ place }) => place.startsWith(`${type}/`));
}

function refiled(intake: Intake, { batch, turn, knownFrom, body }: Lent): FactToPack[] {
  const filing = file(intake, JSON.parse(body) as InputMessage, knownFrom - 1, body);
  if (!filing) return [];
  const isRoutine = filing.listedAt.length + filing.opens.length === 0;
  return [{ ...filing, batch: batch - BATCHES_BACK, turn, key: keyOf(filing.place), isRoutine }];
}

/** Copies another service's facts of one type. Says whether it could read them. */
export async function borrowFacts(session: Session, intake: Intake, lender: string): Promise<boolean> {
  const schema = schemaOf(lender);
  const tables = await readableTables(session, schema);
  // Rows before packs, the way that a migration moves them, so that none is missed. One that is seen twice is a repeat.
  const sources = ['facts', 'format_1_facts', 'fact_packs'].filter((table) => tables.has(table));
  for (const table of sources) {
    const read = table === 'fact_packs' ? packedRows : rowsOfFormat1;
    for await (const rows of read(session, `${schema}.${table}`, intake.shelf.type))
      await writePacks(session, packFacts(rows.flatMap((row) => refiled(intake, row))));
  }
  return sources.length > 0;
}
