import type { OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { DataSource } from 'typeorm';
import type { Context } from '../runtime/context';
import { describeError, SetupError } from '../runtime/errors';
import { OffsetEntity, RelayEntity, StateEntity } from './entities';
import { migrate, MIGRATIONS } from './migrate';
import { Session } from './session';

export interface DatabaseAccess {
  readonly url: string;
  /** The server ends a transaction whose process has been silent this long, and frees its locks. 0 is never. */
  readonly frozenAfterSeconds: number;
}

export function schemaOf(serviceName: string): string {
  return `kessai_${serviceName.replaceAll('-', '_')}`;
}

/** Every bigint here is an instant, an offset or a count, never money, and far below 2^53. */
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, Number);

/**
 * Nothing listens for a connection's errors between the pool's handing it out and TypeORM's taking it, and an error
 * that nobody hears ends the process. Ignoring it loses nothing: the next query on that connection fails.
 */
class HeardClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    this.on('error', () => undefined);
  }
}

function sessionSettings(schema: string, { frozenAfterSeconds }: DatabaseAccess): string {
  const settings = {
    search_path: schema,
    default_transaction_isolation: 'read\\ committed',
    idle_in_transaction_session_timeout: `${frozenAfterSeconds}s`,
    // Tables here grow and empty faster than their statistics. Every statement is written for an index.
    enable_seqscan: 'off',
    enable_bitmapscan: 'off',
    jit: 'off',
    work_mem: '16MB',
  };
  return Object.entries(settings)
    .map(([name, value]) => `-c ${name}=${value}`)
    .join(' ');
}

/** One service's schema, migrated and ready. */
export class Database extends Session implements OnApplicationShutdown {
  private constructor(
    private readonly dataSource: DataSource,
    private readonly schemaName: string,
  ) {
    super(dataSource.manager, schemaName);
  }

  static async open({ service, logger }: Context, access: DatabaseAccess): Promise<Database> {
    const schema = schemaOf(service.name);
    const dataSource = new DataSource({
      type: 'postgres',
      driver: pg,
      schema,
      applicationName: `kessai-${service.name}`,
      entities: [StateEntity, RelayEntity, OffsetEntity],
      migrations: MIGRATIONS,
      installExtensions: false,
      poolSize: 5,
      connectTimeoutMS: 10_000,
      poolErrorHandler: (error: unknown) => logger.warn({ err: error }, 'a database connection was lost'),
      // Handed to the driver whole: TypeORM's own reading of a URL drops its TLS settings.
      extra: {
        Client: HeardClient,
        connectionString: access.url,
        options: sessionSettings(schema, access),
        types,
        keepAlive: true,
      },
    });
    try {
      await dataSource.initialize();
    } catch (error) {
      throw new SetupError(`Cannot open the database: ${describeError(error)}. Check DATABASE_URL.`);
    }
    try {
      await migrate(dataSource, schema);
    } catch (error) {
      await dataSource.destroy();
      throw error;
    }
    return new Database(dataSource, schema);
  }

  transaction<Value>(work: (session: Session) => Promise<Value>): Promise<Value> {
    return this.dataSource.transaction((manager) => work(new Session(manager, this.schemaName)));
  }

  async onApplicationShutdown(): Promise<void> {
    if (this.dataSource.isInitialized) await this.dataSource.destroy();
  }
}
