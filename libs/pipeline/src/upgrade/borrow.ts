import type { InputMessage } from '@kessai/contracts';
import { file, type Intake } from '@kessai/engine';
import { schemaOf } from '../database/schema-name';
import { Session } from '../database/session';
import type { Context } from '../runtime/context';
import { recordChanges } from '../storage/changes';
import { type PackedFact, packFacts, packsAfter, writePacks } from '../storage/fact-packs';
import { keyOf } from '../storage/keys';

// The one place where a service reads another's tables: once, for inputs that Kafka may no longer have.
// The lender may be in any format, or in the middle of its own migration.

export interface Lender {
  readonly schema: string;
  readonly tables: ReadonlySet<string>;
}

type Lent = Pick<PackedFact, 'place' | 'batch' | 'turn' | 'knownFrom' | 'body'>;

const ROWS_AT_ONCE = 10_000;

/** Puts what is borrowed before every batch of the service's own, and keeps its order. */
const BATCHES_BACK = 2 ** 40;

async function* rowsOfFormat1(session: Session, table: string, type: string): AsyncGenerator<Lent[]> {
  for (let after = { place: `${type}/`, turn: 0 }; ;) {
    const rows = await session.rows<Lent>(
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

async function* packedRows(session: Session, table: string): AsyncGenerator<Lent[]> {
  for (
    let page = await packsAfter(session, 0, table);
    page;
    page = await packsAfter(session, page.lastPack, table)
  )
    yield page.facts;
}

async function store(
  session: Session,
  intakes: ReadonlyMap<string, Intake>,
  rows: readonly Lent[],
): Promise<void> {
  const facts = rows.flatMap(({ place, batch, turn, knownFrom, body }) => {
    const intake = intakes.get(place.slice(0, place.indexOf('/')));
    const filing = intake && file(intake, JSON.parse(body) as InputMessage, knownFrom - 1, body);
    if (!filing) return [];
    const opens = filing.opens();
    const isRoutine = filing.listedAt.length + opens.length === 0;
    return { ...filing, opens, batch: batch - BATCHES_BACK, turn, key: keyOf(filing.place), isRoutine };
  });
  await writePacks(session, packFacts(facts));
  await recordChanges(session, { fromOutside: true, opened: facts.flatMap(({ opens }) => opens) });
}

/** The tables of a service that can be read from here. They keep their shape until the transaction ends. */
export async function openLender(session: Session, lender: string): Promise<Lender | undefined> {
  const schema = schemaOf(lender);
  await new Session(session.manager, schema).lock('migration', 'shared');
  const rows = await session.rows<{ name: string }>(
    `SELECT relname AS name FROM pg_class WHERE relnamespace = to_regnamespace($1) AND relkind = 'r'
       AND has_schema_privilege(relnamespace, 'USAGE') AND has_table_privilege(oid, 'SELECT')`,
    [schema],
  );
  const tables = new Set(rows.map(({ name }) => name));
  return tables.has('facts') || tables.has('fact_packs') ? { schema, tables } : undefined;
}

/** Copies a lender's facts of some types, and opens their units. */
export async function borrowFacts(
  session: Session,
  { schema, tables }: Lender,
  wanted: readonly Intake[],
): Promise<void> {
  const intakes = new Map<string, Intake>(wanted.map((intake) => [intake.shelf.type, intake]));
  for (const table of ['facts', 'format_1_facts'].filter((name) => tables.has(name))) {
    for (const type of intakes.keys())
      for await (const rows of rowsOfFormat1(session, `${schema}.${table}`, type))
        await store(session, intakes, rows);
  }
  if (tables.has('fact_packs'))
    for await (const rows of packedRows(session, `${schema}.fact_packs`)) await store(session, intakes, rows);
}

/** Copies what a service keeps since a format or, with none given, since any. */
export async function borrowWhatIsNew(
  session: Session,
  { service, logger }: Context,
  format?: number,
): Promise<void> {
  for (const intake of service.intakes.values()) {
    const { keptSince, shelf } = intake;
    if (!keptSince || keptSince.format !== (format ?? keptSince.format)) continue;
    const keeps: Intake['keeps'] = (key) => intake.keeps?.(key) !== false && keptSince.isNew?.(key) !== false;
    const lender = await openLender(session, keptSince.borrowedFrom);
    if (lender) await borrowFacts(session, lender, [{ ...intake, keeps }]);
    else
      logger.warn(
        `the tables of ${keptSince.borrowedFrom} cannot be read from here, so past days may lack ` +
          `a ${shelf.type} that was sent. Send it again if they need it.`,
      );
  }
}
