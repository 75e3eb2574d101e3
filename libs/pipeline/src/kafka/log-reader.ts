import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster, Kafka } from 'kafkajs';
import type { RawRecord } from './aborted-records';
import type { FetchingBroker } from './kafkajs-repairs';

const READ_UNCOMMITTED = 0;
const READ_COMMITTED = 1;

/** Longer than a broker lets a transaction of ours stay open. */
const LONGEST_WAIT_MILLISECONDS = 120_000;

/** What a broker says while a partition is being made or is changing hands. */
const NOT_READY = new Set(['NOT_LEADER_FOR_PARTITION', 'LEADER_NOT_AVAILABLE', 'UNKNOWN_TOPIC_OR_PARTITION']);
const READY_ATTEMPTS = 100;

export interface PartitionBounds {
  readonly topic: string;
  readonly partition: number;
  /** The first offset that the broker still holds. */
  readonly low: number;
  /** The offset after the last acknowledged record, whether or not its transaction has ended. */
  readonly high: number;
}

export function sourceOf({ topic, partition }: { topic: string; partition: number }): string {
  return `${topic}/${partition}`;
}

/** kafkajs's admin stops at an open transaction and would hide what lies behind it; it has no setting for this. */
function uncommittedCluster(kafka: Kafka): Cluster {
  const create = Object.getOwnPropertySymbols(kafka).find(({ description }) =>
    description?.endsWith('createCluster'),
  );
  const factories = kafka as unknown as Record<symbol, ((options: object) => Cluster) | undefined>;
  const cluster =
    create && factories[create]?.({ allowAutoTopicCreation: false, isolationLevel: READ_UNCOMMITTED });
  if (!cluster) throw new Error('This is not the version of kafkajs that Kessai pins');
  return cluster;
}

/** Reads partitions by offset, outside any consumer group. */
export class LogReader {
  private readonly cluster: Cluster;

  constructor(kafka: Kafka) {
    this.cluster = uncommittedCluster(kafka);
  }

  async bounds(topics: readonly string[]): Promise<PartitionBounds[]> {
    for (let attempt = 1; ; attempt += 1) {
      try {
        return await this.askForBounds(topics);
      } catch (error) {
        if (attempt === READY_ATTEMPTS || !NOT_READY.has((error as { type?: string }).type ?? ''))
          throw error;
        await sleep(100);
      }
    }
  }

  private async askForBounds(topics: readonly string[]): Promise<PartitionBounds[]> {
    await this.cluster.connect();
    await this.cluster.addMultipleTargetTopics([...topics]);
    // Every time, since a tick must also wait for a partition that was added a moment ago.
    await this.cluster.refreshMetadata();
    const offsets = async (fromBeginning: boolean): Promise<Map<string, number>> => {
      const found = await this.cluster.fetchTopicsOffset(
        topics.map((topic) => ({ topic, fromBeginning, partitions: this.partitionsOf(topic) })),
      );
      return new Map(
        found.flatMap(({ topic, partitions }) =>
          partitions.map(
            ({ partition, offset }) => [sourceOf({ topic, partition }), Number(offset)] as const,
          ),
        ),
      );
    };
    const [lows, highs] = [await offsets(true), await offsets(false)];
    return topics.flatMap((topic) =>
      this.partitionsOf(topic).map(({ partition }) => {
        const source = sourceOf({ topic, partition });
        const [low, high] = [lows.get(source), highs.get(source)];
        if (low === undefined || high === undefined) throw new Error(`${source} has no leader`);
        return { topic, partition, low, high };
      }),
    );
  }

  /** The committed messages within the bounds. At an open transaction it either stops or waits for its end. */
  async *read(bounds: PartitionBounds, atOpenTransaction: 'stop' | 'wait'): AsyncGenerator<RawRecord[]> {
    const { topic, partition, high } = bounds;
    for (let next = bounds.low, progressAt = Date.now(); next < high;) {
      const [leader] = Object.keys(this.cluster.findLeaderForPartitions(topic, [partition]));
      const broker = (await this.cluster.findBroker({ nodeId: leader ?? '' })) as unknown as FetchingBroker;
      const { responses } = await broker.fetch({
        isolationLevel: READ_COMMITTED,
        maxWaitTime: atOpenTransaction === 'wait' ? 200 : 0,
        topics: [{ topic, partitions: [{ partition, fetchOffset: String(next), maxBytes: 2_000_000 }] }],
      });
      const fetched = responses[0]?.partitions[0];
      const records = (fetched?.messages ?? []).filter(({ offset }) => Number(offset) >= next);
      const last = records.at(-1);
      if (last) {
        yield records.filter(({ offset, isControlRecord }) => !isControlRecord && Number(offset) < high);
        [next, progressAt] = [Number(last.offset) + 1, Date.now()];
      } else if (Number(fetched?.lastStableOffset) > next) {
        next += 1; // Compaction has left a gap.
      } else if (atOpenTransaction === 'stop') {
        return;
      } else if (Date.now() - progressAt > LONGEST_WAIT_MILLISECONDS) {
        throw new Error(`A transaction on ${sourceOf(bounds)} has stayed open at offset ${next}`);
      }
    }
  }

  close(): Promise<void> {
    return this.cluster.disconnect();
  }

  private partitionsOf(topic: string): { partition: number }[] {
    return this.cluster
      .findTopicPartitionMetadata(topic)
      .map(({ partitionId }) => ({ partition: partitionId }))
      .sort((first, second) => first.partition - second.partition);
  }
}
