import { type DataSource, type EntityManager, MigrationExecutor } from 'typeorm';
import { SetupError } from '../runtime/errors';
import { Format1 } from './migrations/format-1';
import { Format2 } from './migrations/format-2';
import { Format3 } from './migrations/format-3';
import { Format4 } from './migrations/format-4';
import { refuseOtherSchema, refuseStrayTables } from './schema-checks';

export const MIGRATIONS = [Format1, Format2, Format3, Format4];

async function refuseNewerFormat(executor: MigrationExecutor, schema: string): Promise<void> {
  const known = new Set<string>(MIGRATIONS.map((Migration) => new Migration().name));
  const unknown = (await executor.getExecutedMigrations()).find(({ name }) => !known.has(name));
  if (unknown) {
    throw new SetupError(
      `The schema ${schema} was written by a newer Kessai (${unknown.name}). ` +
        'Run that release or a later one, or restore a backup from before the upgrade.',
    );
  }
}

/** Brings a schema to this release's tables in one transaction, one replica at a time. */
export async function migrate(outer: EntityManager, schema: string): Promise<void> {
  await outer.transaction(async (manager) => {
    // A new index, or the wait for another replica's, takes as long as the tables are large.
    await manager.query('SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = 0');
    await manager.query('SELECT pg_advisory_xact_lock(hashtext($1), 0)', [schema]);
    const [server] = await manager.query<{ encoding: string; exists: boolean }[]>(
      `SELECT current_setting('server_encoding') AS encoding, to_regnamespace($1) IS NOT NULL AS exists`,
      [schema],
    );
    if (server?.encoding !== 'UTF8') {
      throw new SetupError(`The database's encoding is ${server?.encoding}. Create it with ENCODING 'UTF8'.`);
    }
    // Asked first, since even IF NOT EXISTS needs a right that a service's own role need not have.
    if (!server.exists) await manager.query(`CREATE SCHEMA ${schema}`);
    await refuseOtherSchema(manager, schema);

    const executor = new MigrationExecutor(manager.dataSource, manager.queryRunner);
    executor.transaction = 'none';
    await refuseNewerFormat(executor, schema);
    await refuseStrayTables(manager, schema);
    await executor.executePendingMigrations();
  });
}

/** Whether a schema has been set up, in a format that this release reads. Writes nothing. */
export async function hasTables(dataSource: DataSource, schema: string): Promise<boolean> {
  const [found] = await dataSource.query<{ exists: boolean }[]>(
    'SELECT to_regclass($1) IS NOT NULL AS exists',
    [`${schema}.migrations`],
  );
  if (!found?.exists) return false;
  await refuseNewerFormat(new MigrationExecutor(dataSource), schema);
  await refuseStrayTables(dataSource.manager, schema);
  return true;
}
