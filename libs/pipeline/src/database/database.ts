import type { OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { DataSource, type EntityManager } from 'typeorm';
import type { Context } from '../runtime/context';
import { beginUpgrade } from '../upgrade/stages';
import { OffsetEntity, RelayEntity, StateEntity } from './entities';
import { firstContact } from './first-contact';
import { HeardClient } from './heard-client';
import { hasTables, migrate, MIGRATIONS } from './migrate';
import { moveFormat1 } from './migrations/move-format-1';
import { openFault } from './open-faults';
import { SameServer } from './same-server';
import { schemaOf } from './schema-name';
import { Session } from './session';
import { applySessionSettings } from './session-settings';

export interface DatabaseAccess {
  readonly url: string;
  /** The server ends a transaction whose process has been silent this long, and frees its locks. 0 is never. */
  readonly frozenAfterSeconds: number;
}

/** Every bigint here is an instant, an offset or a count, never money, and far below 2^53. */
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, Number);

async function connect(
  { service, logger }: Context,
  access: DatabaseAccess,
  server: SameServer,
): Promise<DataSource> {
  const schema = schemaOf(service.name);
  const common = {
    application_name: `kessai-${service.name}`,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
  };
  const connectionString = await firstContact(access.url, common);
  const dataSource: DataSource = new DataSource({
    type: 'postgres',
    driver: pg,
    schema,
    entities: [StateEntity, RelayEntity, OffsetEntity],
    migrations: MIGRATIONS,
    installExtensions: false,
    poolSize: 5,
    // A pool that has ended may still be closing its sockets when an embedded server stops.
    poolErrorHandler: (error: unknown) =>
      dataSource.isInitialized && logger.warn({ err: error }, 'a database connection was lost'),
    // Handed to the driver whole: TypeORM's own reading of a URL drops its TLS settings.
    extra: {
      ...common,
      Client: HeardClient,
      connectionString,
      types,
      // The pool hands out no connection before this has resolved, and closes one for which it rejects.
      onConnect: async (client: pg.ClientBase) => {
        await server.admit(client);
        await applySessionSettings(client, schema, access.frozenAfterSeconds);
      },
    },
  });
  return dataSource.initialize();
}

/** One service's schema, migrated and ready. */
export class Database extends Session implements OnApplicationShutdown {
  private constructor(
    private readonly dataSource: DataSource,
    private readonly schemaName: string,
    /** Aborts when a new connection finds the server restarted or replaced. None is accepted from then on. */
    readonly serverChanged: AbortSignal,
    manager: EntityManager = dataSource.manager,
  ) {
    super(manager, schemaName);
  }

  static async open(context: Context, access: DatabaseAccess): Promise<Database> {
    const database = await Database.connect(context, access);
    await database.prepare(() => database.migrate(context));
    return database;
  }

  /** Creates and migrates nothing. There is no database to give if the service has never run here. */
  static async openExisting(context: Context, access: DatabaseAccess): Promise<Database | undefined> {
    const database = await Database.connect(context, access);
    if (await database.prepare(hasTables)) return database;
    await database.onApplicationShutdown();
    return undefined;
  }

  private static async connect(context: Context, access: DatabaseAccess): Promise<Database> {
    const server = new SameServer();
    try {
      return new Database(
        await connect(context, access, server),
        schemaOf(context.service.name),
        server.changed,
      );
    } catch (error) {
      throw openFault(error);
    }
  }

  private async prepare<Value>(
    step: (dataSource: DataSource, schema: string) => Promise<Value>,
  ): Promise<Value> {
    try {
      return await step(this.dataSource, this.schemaName);
    } catch (error) {
      await this.onApplicationShutdown();
      throw openFault(error);
    }
  }

  async migrate(context: Context): Promise<void> {
    await migrate(this.manager, this.schemaName);
    await moveFormat1(this, context.logger);
    await this.transaction(beginUpgrade);
  }

  /** Lends this database inside one transaction, which is then rolled back. Its own transactions become savepoints. */
  async rehearse<Value>(work: (database: Database) => Promise<Value>): Promise<Value> {
    const runner = this.dataSource.createQueryRunner();
    try {
      await runner.startTransaction();
      return await work(new Database(this.dataSource, this.schemaName, this.serverChanged, runner.manager));
    } finally {
      await runner.rollbackTransaction().finally(() => runner.release());
    }
  }

  transaction<Value>(work: (session: Session) => Promise<Value>): Promise<Value> {
    return this.manager.transaction((manager) => work(new Session(manager, this.schemaName)));
  }

  async onApplicationShutdown(): Promise<void> {
    if (this.dataSource.isInitialized) await this.dataSource.destroy();
  }
}
