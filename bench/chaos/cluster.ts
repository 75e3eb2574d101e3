import { SERVICE_NAMES } from '@kessai/cli';
import { LocalKafka, waitFor } from '@kessai/tools';
import { Checker } from './checker';
import { Databases } from './databases';
import { Replica } from './replica';

export const SESSION_TIMEOUT_SECONDS = 6;
const LONGEST_SETTLING_MILLISECONDS = 240_000;

export interface Stoppable {
  stop(): Promise<unknown>;
}

export interface ClusterOptions {
  readonly brokers: number;
  readonly stop: AbortSignal;
  /** Takes every line that a replica prints. */
  readonly log: string[];
}

/** Kafka, PostgreSQL with a standby, and two replicas of each service, all on loopback and all this process's own. */
export class Cluster {
  readonly environment: NodeJS.ProcessEnv;
  readonly replicas: readonly Replica[];
  readonly checker: Checker;

  private constructor(
    readonly kafka: LocalKafka,
    readonly databases: Databases,
    log: string[],
  ) {
    this.environment = {
      KAFKA_BROKERS: kafka.brokers,
      DATABASE_URL: databases.primary.url,
      KESSAI_SIMULATED_CLOCK: 'true',
      KESSAI_SESSION_TIMEOUT_SECONDS: String(SESSION_TIMEOUT_SECONDS),
      KESSAI_TOPIC_PARTITIONS: '2',
    };
    this.replicas = [...SERVICE_NAMES, ...SERVICE_NAMES].map(
      (name) => new Replica(name, this.environment, log),
    );
    this.checker = new Checker(kafka.steward);
  }

  /** Each part joins `started` as soon as it runs, so that the caller can stop it whatever happens next. */
  static async start({ brokers, stop, log }: ClusterOptions, started: Stoppable[]): Promise<Cluster> {
    const kafka = await LocalKafka.start({ brokers, proxied: true });
    started.push(kafka);
    stop.throwIfAborted();
    const databases = await Databases.start();
    started.push(databases);
    stop.throwIfAborted();
    const cluster = new Cluster(kafka, databases, log);
    started.push({ stop: () => Promise.all(cluster.replicas.map((replica) => replica.stop())) });
    await cluster.allWorking(stop);
    await databases.addStandby();
    await cluster.checker.catchUp();
    return cluster;
  }

  /** Waits until every replica is back, and every input has been stored, evaluated and published. */
  async settled(stop: AbortSignal): Promise<void> {
    await this.allWorking(stop);
    for (const replica of this.replicas) {
      await replica.process.settled({ atMost: LONGEST_SETTLING_MILLISECONDS, every: 500 });
    }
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
