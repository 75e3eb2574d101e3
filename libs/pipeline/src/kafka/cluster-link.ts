import { setTimeout as sleep } from 'node:timers/promises';
import { type Broker, type Cluster, type Kafka, type PartitionMetadata } from 'kafkajs';

/** Long enough for a cluster to give up on a broker and choose new leaders. */
export const PATIENCE_MILLISECONDS = 30_000;

/** A new topic is unknown for a moment, but most that are unknown do not exist. */
const UNKNOWN_TOPIC_MILLISECONDS = 10_000;

const METADATA_AGE_MILLISECONDS = 30_000;
const [FIRST_PAUSE_MILLISECONDS, LONGEST_PAUSE_MILLISECONDS] = [3, 500];

export interface TopicPartition {
  readonly topic: string;
  readonly partition: number;
}

export function sourceOf({ topic, partition }: TopicPartition): string {
  return `${topic}/${partition}`;
}

/** The protocol's name for what a broker refused, such as `NOT_LEADER_FOR_PARTITION`. */
export function refusalIn(error: unknown): string | undefined {
  return (error as { type?: string } | undefined)?.type;
}

/** An error for something that another try may well mend. */
export function passingFault(message: string): Error {
  return Object.assign(new Error(message), { retriable: true });
}

function mayPass(error: unknown): boolean {
  const { retriable, name } = error as Error & { retriable?: boolean };
  return retriable === true || name === 'KafkaJSNumberOfRetriesExceeded';
}

function clusterOf(kafka: Kafka): Cluster & ClusterInsides {
  const create = Object.getOwnPropertySymbols(kafka).find(({ description }) =>
    description?.endsWith('createCluster'),
  );
  const factories = kafka as unknown as Record<symbol, ((options: object) => Cluster) | undefined>;
  const cluster =
    create &&
    factories[create]?.({
      allowAutoTopicCreation: false,
      metadataMaxAge: METADATA_AGE_MILLISECONDS,
      // Read uncommitted: a partition's end must count what lies behind an open transaction.
      isolationLevel: 0,
    });
  if (!cluster) throw new Error('This is not the version of kafkajs that Kessai pins');
  return cluster as Cluster & ClusterInsides;
}

interface PooledBroker {
  readonly connectionPool: { readonly pool: object[] };
}

interface ClusterInsides {
  readonly targetTopics: Set<string>;
  readonly brokerPool: { seedBroker?: PooledBroker; brokers: Record<string, PooledBroker> };
}

const closed = (): Error => new Error('The connection to Kafka has been closed');

/** A request that is still under way would otherwise connect again, and keep the process alive. */
function forbidConnecting({ brokerPool }: ClusterInsides): void {
  const refuse = (): Promise<never> => Promise.reject(closed());
  Object.assign(brokerPool, { connectionPoolBuilder: { build: refuse } });
  for (const broker of [brokerPool.seedBroker, ...Object.values(brokerPool.brokers)])
    for (const connection of broker?.connectionPool.pool ?? [])
      Object.assign(connection, { connect: refuse });
}

/** kafkajs's connections and its encoding of requests, without its producer or its admin in between. */
export class ClusterLink {
  readonly cluster: Cluster & ClusterInsides;
  private hasConnected = false;
  private isClosed = false;

  constructor(kafka: Kafka) {
    this.cluster = clusterOf(kafka);
  }

  /**
   * Makes requests about some topics, again and with fresh metadata for as long as the fault may pass.
   * A cluster that has never answered is not waited for, since the settings are most likely wrong.
   */
  async retrying<Value>(
    topics: readonly string[],
    ask: () => Promise<Value>,
    patience = PATIENCE_MILLISECONDS,
  ): Promise<Value> {
    const started = Date.now();
    for (let pause = FIRST_PAUSE_MILLISECONDS, isStale = false; ; pause *= 2) {
      if (this.isClosed) throw closed();
      try {
        await this.cluster.connect();
        this.hasConnected = true;
        await this.cluster.addMultipleTargetTopics([...topics]);
        await (isStale ? this.cluster.refreshMetadata() : this.cluster.refreshMetadataIfNecessary());
        return await ask();
      } catch (error) {
        const refusal = refusalIn(error);
        const isUnknown = refusal === 'UNKNOWN_TOPIC_OR_PARTITION';
        // kafkajs asks after every topic that it ever has, and fails if one has since been deleted.
        if (isUnknown) this.cluster.targetTopics.clear();
        const limit = isUnknown ? UNKNOWN_TOPIC_MILLISECONDS : Infinity;
        const isOverdue = Date.now() - started > Math.min(patience, limit);
        if (!this.hasConnected || !mayPass(error) || isOverdue) throw error;
        // Routine, for the few milliseconds in which the last transaction's markers are written.
        isStale = refusal !== 'CONCURRENT_TRANSACTIONS';
        await sleep(Math.min(pause, LONGEST_PAUSE_MILLISECONDS));
      }
    }
  }

  /** In order, by the metadata in hand. */
  partitionsOf(topic: string): PartitionMetadata[] {
    const partitions = this.cluster.findTopicPartitionMetadata(topic);
    if (partitions.length === 0) throw passingFault(`${topic} has no partitions yet`);
    return partitions.toSorted((first, second) => first.partitionId - second.partitionId);
  }

  async leaderOf(place: TopicPartition): Promise<Broker> {
    const { leader = -1 } = this.partitionsOf(place.topic)[place.partition] ?? {};
    if (leader < 0) throw passingFault(`${sourceOf(place)} has no leader`);
    return this.cluster.findBroker({ nodeId: String(leader) });
  }

  close(): Promise<void> {
    this.isClosed = true;
    forbidConnecting(this.cluster);
    return this.cluster.disconnect();
  }
}
