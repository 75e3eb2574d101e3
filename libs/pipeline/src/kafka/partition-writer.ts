import type { CompressionTypes, Message } from 'kafkajs';
import { type ClusterLink, refusalIn, sourceOf, type TopicPartition } from './cluster-link';

/** Under a broker's default limit of 1 MB for a batch. */
const MOST_BYTES_IN_A_BATCH = 900_000;
const BYTES_AROUND_A_MESSAGE = 100;
const TOO_LARGE = new Set<string | undefined>(['MESSAGE_TOO_LARGE', 'RECORD_LIST_TOO_LARGE']);

/** How long a leader may wait for its followers; less than a request may take. */
const REPLICATION_MILLISECONDS = 10_000;
const ALL_REPLICAS = -1;
const SEQUENCE_NUMBERS = 2 ** 31;

export interface Outgoing extends Message {
  readonly topic: string;
  readonly key: string;
  readonly headers?: Record<string, string>;
}

export interface Identity {
  readonly transactionalId?: string;
  readonly producerId: number;
  readonly producerEpoch: number;
}

/** Records that a partition's leader has acknowledged. Other producers' may lie between them. */
export interface Written {
  readonly first: number;
  readonly count: number;
}

interface Acknowledgement {
  readonly topics: {
    readonly topicName: string;
    readonly partitions: { partition: number; errorCode: number; baseOffset: string }[];
  }[];
}

function sizeOf({ key, value, headers = {} }: Outgoing): number {
  const parts = [key, value ?? '', ...Object.values(headers)];
  return parts.reduce((bytes, part) => bytes + Buffer.byteLength(part), BYTES_AROUND_A_MESSAGE);
}

/** As many from `start` on as fit, and at least one. */
function batchFrom(messages: readonly Outgoing[], start: number, mostBytes: number): Outgoing[] {
  let end = start;
  for (let bytes = 0; end < messages.length; end += 1) {
    bytes += sizeOf(messages[end] as Outgoing);
    if (bytes > mostBytes && end > start) break;
  }
  return messages.slice(start, end);
}

/** One producer's writing to one partition: a batch at a time, and each retry under the same sequence number. */
export class PartitionWriter {
  private readonly place: TopicPartition;
  private sequence = 0;
  /** The offset after the last acknowledged record. */
  private end = 0;
  private mostBytes = MOST_BYTES_IN_A_BATCH;

  constructor(
    private readonly link: Pick<ClusterLink, 'retrying' | 'leaderOf'>,
    private readonly sender: Identity & { readonly compression?: CompressionTypes },
    { topic, partition }: TopicPartition,
  ) {
    this.place = { topic, partition };
  }

  async write(messages: readonly Outgoing[]): Promise<Written> {
    let first: number | undefined;
    let count = 0;
    while (count < messages.length) {
      const batch = batchFrom(messages, count, this.mostBytes);
      try {
        const offset = await this.append(batch);
        first ??= offset;
        count += batch.length;
      } catch (error) {
        if (!TOO_LARGE.has(refusalIn(error))) throw error;
        if (batch.length === 1) throw this.tooLarge(batch[0] as Outgoing, error);
        this.mostBytes /= 2;
      }
    }
    return { first: first ?? this.end, count };
  }

  /** Gives the batch's first offset, once the leader has named this partition and placed it after the last batch. */
  private async append(messages: Outgoing[]): Promise<number> {
    const { topic, partition } = this.place;
    const topicData = [{ topic, partitions: [{ partition, firstSequence: this.sequence, messages }] }];
    const request = { ...this.sender, acks: ALL_REPLICAS, timeout: REPLICATION_MILLISECONDS, topicData };
    const { topics } = await this.link.retrying(
      [topic],
      async () => (await this.link.leaderOf(this.place)).produce(request) as Promise<Acknowledgement>,
    );
    const answer = topics
      .find(({ topicName }) => topicName === topic)
      ?.partitions.find((each) => each.partition === partition);
    const offset = Number(answer?.baseOffset);
    if (answer?.errorCode !== 0 || !(offset >= this.end)) {
      throw new Error(
        `${sourceOf(this.place)} did not acknowledge ${messages.length} messages at offset ${this.end} or later`,
      );
    }
    this.sequence = (this.sequence + messages.length) % SEQUENCE_NUMBERS;
    this.end = offset + messages.length;
    return offset;
  }

  private tooLarge(message: Outgoing, cause: unknown): Error {
    const remedy = `Raise its max.message.bytes above ${sizeOf(message)}`;
    return new Error(`${message.key} is too large for ${this.place.topic}. ${remedy}`, { cause });
  }
}
