import type { EntityManager } from 'typeorm';
import { SetupError } from '../runtime/errors';

const FORMAT_1_TABLES =
  'state offsets ticks arrivals facts listings notes changes units readers alarms queue results outbox relay'.split(
    ' ',
  );

/** Statements name no schema, so they must find this one first. */
export async function refuseOtherSchema(manager: EntityManager, schema: string): Promise<void> {
  const [current] = await manager.query<{ name: string | null }[]>('SELECT current_schema() AS name');
  if (current?.name === schema) return;
  throw new SetupError(
    `The connection is not in the schema ${schema}. Give the role in DATABASE_URL USAGE and CREATE on it, ` +
      'and put any pooler in session mode.',
  );
}

/**
 * Where release 0.1.0 lost its `search_path`, it made the tables in another schema and recorded the migration in the
 * right one. Moving tables out of a schema that may be somebody else's is left to the operator.
 */
export async function refuseStrayTables(manager: EntityManager, schema: string): Promise<void> {
  const schemas = await manager.query<{ name: string; tables: number; recorded: boolean }[]>(
    `SELECT relnamespace::regnamespace::text AS name, count(*) FILTER (WHERE relname <> 'migrations')::int AS tables,
            bool_or(relname = 'migrations') AS recorded
     FROM pg_class WHERE relkind = 'r' AND relname = ANY($1) GROUP BY 1 ORDER BY 1`,
    [[...FORMAT_1_TABLES, 'migrations']],
  );
  if (!schemas.some(({ name, tables }) => name === schema && tables === 0)) return;
  const [record] = await manager.query<unknown[]>(`SELECT FROM ${schema}.migrations LIMIT 1`);
  if (record === undefined) return;

  // A set with a record of its own is another service's, or a copy. In public, `migrations` may be anyone's.
  const stray = schemas.find(
    ({ name, tables, recorded }) => tables === FORMAT_1_TABLES.length && (name === 'public' || !recorded),
  );
  const fault = `The schema ${schema} is recorded as set up, but has none of its tables.`;
  if (!stray)
    throw new SetupError(`${fault} To have them made afresh, run: DROP TABLE ${schema}.migrations;`);
  const moves = FORMAT_1_TABLES.map((table) => `ALTER TABLE ${stray.name}.${table} SET SCHEMA ${schema};`);
  throw new SetupError(
    `${fault} They are in ${stray.name}, where Kessai 0.1.0 put them behind a pooler or with ?options= in DATABASE_URL. ` +
      `To move them with all that they hold, run: BEGIN; ${moves.join(' ')} COMMIT;`,
  );
}
