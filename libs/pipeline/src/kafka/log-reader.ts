import { setTimeout as sleep } from 'node:timers/promises';
import type { FetchedPartition, RawRecord } from './aborted-records';
import { type ClusterLink, passingFault, refusalIn, sourceOf, type TopicPartition } from './cluster-link';
import type { FetchingBroker } from './repairs/fetching';
import { leadersIn } from './repairs/metadata';

/** Longer than a broker lets a transaction of ours stay open. */
const LONGEST_WAIT_MILLISECONDS = 120_000;
const POLL_MILLISECONDS = 20;

export interface PartitionBounds extends TopicPartition {
  /** The first offset that the broker still holds. */
  readonly low: number;
  /** The offset after the last acknowledged record, whether or not its transaction has ended. */
  readonly high: number;
}

export interface Reading {
  /** How long to wait at a transaction that is still open. */
  readonly patience?: number;
  /** Takes every record as it lies, with no regard to transactions. */
  readonly uncommitted?: boolean;
}

export class OpenTransactionError extends Error {
  constructor(
    place: TopicPartition,
    readonly offset: number,
  ) {
    const remedy = "If it never ends, see Kafka's kafka-transactions.sh find-hanging.";
    super(`A transaction on ${sourceOf(place)} has stayed open at offset ${offset}. ${remedy}`);
  }
}

/** Reads partitions by offset, outside any consumer group. */
export class LogReader {
  constructor(private readonly link: ClusterLink) {}

  /** The ends are at least as late as this call, as a tick needs them to be. */
  bounds(topics: readonly string[], patience?: number): Promise<PartitionBounds[]> {
    const leaders = (): string =>
      leadersIn(
        topics.map((topic) => ({
          topic,
          topicErrorCode: 0,
          partitionMetadata: this.link.partitionsOf(topic),
        })),
      );
    const ask = async (): Promise<PartitionBounds[]> => {
      // This may join a refresh that began before the call. The second cannot.
      await this.link.cluster.refreshMetadata();
      const asked = leaders();
      const bounds = await this.askLeaders(topics);
      await this.link.cluster.refreshMetadata();
      if (leaders() !== asked) throw passingFault('A partition has been added, or has changed hands');
      return bounds;
    };
    return this.link.retrying(topics, ask, patience);
  }

  /** The committed messages within the bounds. */
  async *read(bounds: PartitionBounds, patience?: number): AsyncGenerator<RawRecord[]> {
    for await (const records of this.scan(bounds, { patience }))
      yield records.filter(({ isControlRecord }) => !isControlRecord);
  }

  /** Whatever is still held within the bounds, with markers and aborted records. */
  async *scan(bounds: PartitionBounds, reading: Reading = {}): AsyncGenerator<RawRecord[]> {
    const { patience = LONGEST_WAIT_MILLISECONDS, uncommitted = false } = reading;
    for (let next = bounds.low, progressAt = Date.now(); next < bounds.high;) {
      const fetched = await this.fetch(bounds, next, uncommitted).catch((error: unknown) =>
        this.startAfterCut(bounds, next, error),
      );
      if (typeof fetched === 'number') {
        next = fetched;
        continue;
      }
      const records = (fetched?.messages ?? []).filter(({ offset }) => Number(offset) >= next);
      const last = records.at(-1);
      if (last) {
        yield records.filter(({ offset, isPlaceholder }) => !isPlaceholder && Number(offset) < bounds.high);
        [next, progressAt] = [Number(last.offset) + 1, Date.now()];
        continue;
      }
      // An empty answer is no proof of an empty stretch: a broker also gives one when it throttles.
      const waited = Date.now() - progressAt;
      if (!uncommitted && Number(fetched?.lastStableOffset) <= next && waited >= patience)
        throw new OpenTransactionError(bounds, next);
      if (waited > Math.max(patience, LONGEST_WAIT_MILLISECONDS))
        throw new Error(`The broker gives nothing of ${sourceOf(bounds)} from offset ${next}`);
      await sleep(POLL_MILLISECONDS);
    }
  }

  /** How many offsets within the bounds hold nothing any more, as after compaction. */
  async countRemoved(bounds: PartitionBounds): Promise<number> {
    let held = 0;
    for await (const records of this.scan(bounds, { uncommitted: true })) held += records.length;
    return bounds.high - bounds.low - held;
  }

  private async askLeaders(topics: readonly string[]): Promise<PartitionBounds[]> {
    const wanted = topics.map((topic) => ({
      topic,
      partitions: this.link.partitionsOf(topic).map(({ partitionId: partition, leader }) => {
        if (leader < 0) throw passingFault(`${sourceOf({ topic, partition })} has no leader`);
        return { partition };
      }),
    }));
    const offsets = async (fromBeginning: boolean): Promise<Map<string, number>> => {
      const found = await this.link.cluster.fetchTopicsOffset(
        wanted.map((each) => ({ ...each, fromBeginning })),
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
    return wanted.flatMap(({ topic, partitions }) =>
      partitions.map(({ partition }) => {
        const source = sourceOf({ topic, partition });
        const [low = -1, high = -1] = [lows.get(source), highs.get(source)];
        if (low < 0 || high < 0) throw passingFault(`The leader of ${source} did not say where it ends`);
        return { topic, partition, low, high };
      }),
    );
  }

  private fetch(
    place: TopicPartition,
    from: number,
    uncommitted: boolean,
  ): Promise<FetchedPartition | undefined> {
    const { topic, partition } = place;
    return this.link.retrying([topic], async () => {
      const leader = (await this.link.leaderOf(place)) as FetchingBroker;
      const { responses } = await leader.fetch({
        isolationLevel: uncommitted ? 0 : 1,
        maxWaitTime: 200,
        topics: [{ topic, partitions: [{ partition, fetchOffset: String(from), maxBytes: 2_000_000 }] }],
      });
      return responses[0]?.partitions[0];
    });
  }

  /** Retention may overtake a reader. */
  private async startAfterCut(place: TopicPartition, next: number, error: unknown): Promise<number> {
    if (refusalIn(error) !== 'OFFSET_OUT_OF_RANGE') throw error;
    const { low = 0 } = (await this.bounds([place.topic]))[place.partition] ?? {};
    if (low <= next) throw error;
    return low;
  }
}
