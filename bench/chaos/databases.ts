import { Client } from 'pg';
import { SERVICE_NAMES } from '@kessai/cli';
import { EmbeddedPostgres, schemaOf } from '@kessai/pipeline';
import { waitFor } from '@kessai/tools';
import { backUpAsStandby } from './base-backup';

/** How far one service's schema has got. */
export interface Position {
  readonly service: string;
  /** The last batch that it has numbered. */
  readonly batch: number;
  readonly token: string;
  /** Whether that batch has left the outbox. All before it have. */
  readonly isConfirmed: boolean;
  readonly offsets: Readonly<Record<string, number>>;
}

const POSITIONS = SERVICE_NAMES.map(
  (service) => `
    SELECT '${service}' AS service, batch::int, token,
      NOT EXISTS (SELECT FROM ${schemaOf(service)}.outbox WHERE batch IS NOT NULL) AS "isConfirmed",
      (SELECT coalesce(jsonb_object_agg(source, next), '{}') FROM ${schemaOf(service)}.offsets) AS offsets
    FROM ${schemaOf(service)}.relay`,
).join(' UNION ALL ');

async function using<Value>(
  { url }: EmbeddedPostgres,
  use: (client: Client) => Promise<Value>,
): Promise<Value> {
  // The server may be restarted under it, which also fails the query that it is running.
  const client = new Client(url).on('error', () => undefined);
  await client.connect();
  return use(client).finally(() => client.end());
}

/** A durable PostgreSQL, and a standby that streams its log without holding up its commits. */
export class Databases {
  private standby: EmbeddedPostgres | undefined;

  private constructor(public primary: EmbeddedPostgres) {}

  static async start(): Promise<Databases> {
    return new Databases(await EmbeddedPostgres.start({ durable: true }));
  }

  onPrimary<Value>(use: (client: Client) => Promise<Value>): Promise<Value> {
    return using(this.primary, use);
  }

  async addStandby(): Promise<void> {
    this.standby = await EmbeddedPostgres.start({
      durable: true,
      restore: (folder) => this.onPrimary((client) => backUpAsStandby(client, this.primary, folder)),
    });
  }

  /** No database that the services will ever meet is behind these. It fails while there is no standby. */
  standbyPositions(): Promise<Position[]> {
    return this.onStandby(async (client) => (await client.query<Position>(POSITIONS)).rows);
  }

  /** Stops the standby's WAL receiver. */
  stopStreaming(): Promise<void> {
    return this.onStandby(async (client) => {
      await client.query(`ALTER SYSTEM SET primary_conninfo = ''`);
      await client.query('SELECT pg_reload_conf()');
      await waitFor(
        'the WAL receiver to stop',
        async () => (await client.query('SELECT FROM pg_stat_wal_receiver')).rows.length === 0,
      );
    });
  }

  /** Kills the primary, and promotes the standby to its address. Gives where that stood before any service met it. */
  async failOver(): Promise<Position[]> {
    const port = Number(new URL(this.primary.url).port);
    await this.primary.stop();
    await this.onStandby((client) => client.query('SELECT pg_promote()'));
    const positions = await this.standbyPositions();
    [this.primary, this.standby] = [this.standby ?? this.primary, undefined];
    await this.primary.restart('clean', port);
    return positions;
  }

  async stop(): Promise<void> {
    await Promise.all([this.primary.stop(), this.standby?.stop()]);
  }

  private async onStandby<Value>(use: (client: Client) => Promise<Value>): Promise<Value> {
    if (!this.standby) throw new Error('There is no standby.');
    return using(this.standby, use);
  }
}
