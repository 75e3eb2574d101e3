import { Client } from 'pg';
import { EmbeddedPostgres } from '@kessai/pipeline';
import { LocalKafka, SERVICE_NAMES, waitFor } from '@kessai/tools';
import { Replica } from './replica';

export const SESSION_TIMEOUT_SECONDS = 6;
const LONGEST_SETTLING_MILLISECONDS = 240_000;

export interface Stoppable {
  stop(): Promise<unknown>;
}

/** Kafka, a durable PostgreSQL and two replicas of each service, all on loopback and all this process's own. */
export class Cluster {
  readonly environment: NodeJS.ProcessEnv;
  readonly replicas: readonly Replica[];

  private constructor(
    readonly kafka: LocalKafka,
    readonly postgres: EmbeddedPostgres,
  ) {
    this.environment = {
      KAFKA_BROKERS: kafka.brokers,
      DATABASE_URL: postgres.url,
      KESSAI_SIMULATED_CLOCK: 'true',
      KESSAI_SESSION_TIMEOUT_SECONDS: String(SESSION_TIMEOUT_SECONDS),
      KESSAI_TOPIC_PARTITIONS: '2',
    };
    this.replicas = [...SERVICE_NAMES, ...SERVICE_NAMES].map((name) => new Replica(name, this.environment));
  }

  /** Each part joins `started` as soon as it runs, so that the caller can stop it whatever happens next. */
  static async start(started: Stoppable[], stop: AbortSignal): Promise<Cluster> {
    const kafka = await LocalKafka.start();
    started.push(kafka);
    const postgres = await EmbeddedPostgres.start({ durable: true });
    started.push(postgres);
    stop.throwIfAborted();
    const cluster = new Cluster(kafka, postgres);
    started.push({ stop: () => Promise.all(cluster.replicas.map((replica) => replica.stop())) });
    await cluster.allWorking(stop);
    return cluster;
  }

  /** Waits until every replica is back, and every input has been stored, evaluated and published. */
  async settled(stop: AbortSignal): Promise<void> {
    await this.allWorking(stop);
    for (const replica of this.replicas) {
      await replica.process.settled({ atMost: LONGEST_SETTLING_MILLISECONDS, every: 500 });
    }
  }

  async withDatabase<Value>(use: (client: Client) => Promise<Value>): Promise<Value> {
    // The server may be restarted under it, which also fails the query that it is running.
    const client = new Client(this.postgres.url).on('error', () => undefined);
    await client.connect();
    return use(client).finally(() => client.end());
  }

  private async allWorking(stop: AbortSignal): Promise<void> {
    const absent = (): Replica | undefined => this.replicas.find(({ isWorking }) => !isWorking);
    await waitFor(
      () => `${absent()?.name} to start. Its log ends:\n${absent()?.process.log.slice(-5).join('\n')}`,
      () => stop.aborted || absent() === undefined,
    );
    stop.throwIfAborted();
  }
}
