import { Client } from 'pg';
import { EmbeddedPostgres } from '@kessai/pipeline';
import { LocalKafka } from '@kessai/tools';

/** The servers of one benchmark: real Kafka, and PostgreSQL with fsync and synchronous commits. */
export class Rig {
  private databases = 0;

  private constructor(
    readonly kafka: LocalKafka,
    private readonly postgres: EmbeddedPostgres,
  ) {}

  static async start(): Promise<Rig> {
    const [kafka, postgres] = await Promise.all([
      LocalKafka.start(),
      EmbeddedPostgres.start({ durable: true }),
    ]);
    return new Rig(kafka, postgres);
  }

  /** Settings for processes that are to have topics and a database of their own. */
  async freshEnvironment(): Promise<Record<string, string>> {
    const name = `trial${(this.databases += 1)}`;
    await this.execute(`CREATE DATABASE ${name}`);
    return {
      KAFKA_BROKERS: this.kafka.brokers,
      DATABASE_URL: this.postgres.url.replace('/postgres?', `/${name}?`),
      KESSAI_TOPIC_PREFIX: `${name}.`,
      KESSAI_SIMULATED_CLOCK: 'true',
    };
  }

  /** Leaves nothing of a trial for PostgreSQL to write out or vacuum during the next. */
  async discard(environment: Record<string, string>): Promise<void> {
    await this.execute(
      `DROP DATABASE ${new URL(environment.DATABASE_URL ?? '').pathname.slice(1)} WITH (FORCE)`,
    );
  }

  async stop(): Promise<void> {
    await Promise.all([this.kafka.stop(), this.postgres.stop()]);
  }

  private async execute(sql: string): Promise<void> {
    const client = new Client(this.postgres.url);
    await client.connect();
    await client.query(sql).finally(() => client.end());
  }
}
