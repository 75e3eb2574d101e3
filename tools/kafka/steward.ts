import { randomUUID } from 'node:crypto';
import { waitFor } from '../wait-for';
import { kafkaClassPath } from './jars';
import { StewardProcess } from './steward-process';

export interface Partition {
  /** As `topic/number`. */
  readonly name: string;
  readonly topic: string;
  readonly partition: number;
  readonly leader: number;
  readonly replicas: readonly number[];
  readonly inSync: readonly number[];
}

/** By the name of the partition. */
export type Offsets = Readonly<Record<string, number>>;

export interface KafkaRecord {
  readonly topic: string;
  readonly partition: number;
  readonly offset: number;
  readonly key: string | null;
  readonly value: string | null;
}

export interface Reading {
  readonly records: KafkaRecord[];
  /** The reader has passed everything before these. It may leave out a partition that is changing hands. */
  readonly positions: Offsets;
  /** Whether it got to where the partitions ended when it was asked, open transactions included. */
  readonly complete: boolean;
}

/** Longer than a broker lets a transaction of the services stay open. */
const LONGEST_READ_MILLISECONDS = 60_000;

/** What asking again cannot mend: a reader has lost its place. */
const LOST_PLACE = /OffsetOutOfRangeException: Fetch|LogTruncationException/;

/** Does to a local Kafka what an operator would, and reads it, with Kafka's own Java clients in one JVM. */
export class Steward {
  private process: Promise<StewardProcess> | undefined;

  constructor(private readonly addresses: readonly string[]) {}

  /** Of every topic by default, Kafka's own included. */
  async partitions(topics?: readonly string[]): Promise<Partition[]> {
    const found = await this.ask<Partition[]>('describe', topics ?? (await this.ask<string[]>('topics')));
    return found.sort((first, second) => first.name.localeCompare(second.name, 'en', { numeric: true }));
  }

  starts(topics: readonly string[]): Promise<Offsets> {
    return this.ask('starts', topics);
  }

  ends(topics: readonly string[]): Promise<Offsets> {
    return this.ask('ends', topics);
  }

  /** Waits until every partition is on all of its replicas, so that any one broker can be spared. */
  async inSync(): Promise<void> {
    await waitFor(
      'every replica to be in sync',
      async () =>
        (await this.partitions()).every(({ replicas, inSync }) => inSync.length === replicas.length),
      { every: 250 },
    );
  }

  /** Gives each partition to the broker that `choose` names: by default, the next of its replicas. */
  async moveLeaders(
    topics: readonly string[],
    choose = ({ leader, replicas }: Partition): number | undefined =>
      replicas[(replicas.indexOf(leader) + 1) % replicas.length],
  ): Promise<void> {
    const wanted = new Map<string, number[]>();
    for (const partition of await this.partitions(topics)) {
      const { name, replicas } = partition;
      const first = replicas.indexOf(choose(partition) ?? partition.leader);
      wanted.set(name, [...replicas.slice(first), ...replicas.slice(0, first)]);
    }
    await this.ask('assign', Object.fromEntries(wanted));
    await this.ask('elect', [...wanted.keys()]);
    await this.until('the leaders to move', topics, ({ name, leader }) => {
      return leader === (wanted.get(name)?.[0] ?? leader);
    });
  }

  /** Of every transactional id. It is known to Kafka only after the first transaction. */
  moveTransactionCoordinators(): Promise<void> {
    return this.moveLeaders(['__transaction_state']);
  }

  moveGroupCoordinators(): Promise<void> {
    return this.moveLeaders(['__consumer_offsets']);
  }

  /** Takes each partition off its leader, which deletes its copy, and then has that broker copy it afresh. */
  async reassign(topics: readonly string[]): Promise<void> {
    const before = await this.partitions(topics);
    const others = ({ leader, replicas }: Partition): number[] => replicas.filter((id) => id !== leader);
    for (const replicasOf of [others, (each: Partition) => [...others(each), each.leader]]) {
      const wanted = Object.fromEntries(before.map((each) => [each.name, replicasOf(each)]));
      await this.ask('assign', wanted);
      await this.until('the partitions to be reassigned', topics, ({ name, replicas, inSync }) =>
        [replicas, inSync].every(({ length }) => length === (wanted[name]?.length ?? length)),
      );
    }
  }

  async addPartition(topic: string): Promise<void> {
    const count = (await this.partitions([topic])).length + 1;
    await waitFor(`${topic} to have ${count} partitions`, async () => {
      // A request that timed out may have been carried out, so only the outcome counts.
      await (await this.started()).ask('grow', { topic, count }).catch(() => undefined);
      return (await this.partitions([topic])).length >= count;
    });
  }

  /** Deletes the records before the offsets, as retention would. */
  async cut(offsets: Offsets): Promise<void> {
    await this.ask('cut', offsets);
  }

  /** Every committed record that the topics hold, just as it lies there. */
  async read(topics: readonly string[]): Promise<KafkaRecord[]> {
    const reader = randomUUID();
    const { records, complete } = await this.readOn(reader, topics, LONGEST_READ_MILLISECONDS);
    await this.ask('close', reader);
    if (!complete) throw new Error(`Could not read ${topics.join(', ')} to the end.`);
    return records;
  }

  /** The committed records that a reader of this name has not had yet. Ask once at a time. */
  readOn(reader: string, topics: readonly string[], milliseconds: number): Promise<Reading> {
    return this.ask('read', { reader, topics, milliseconds });
  }

  /** The partition that Java's producer would choose for each key, by murmur2. */
  place(keys: readonly string[], partitions: number): Promise<number[]> {
    return this.ask('place', { keys, partitions });
  }

  async stop(): Promise<void> {
    await (await this.process)?.stop();
  }

  private async until(
    what: string,
    topics: readonly string[],
    holds: (each: Partition) => boolean,
  ): Promise<void> {
    await waitFor(what, async () => (await this.partitions(topics)).every(holds));
  }

  private started(): Promise<StewardProcess> {
    return (this.process ??= kafkaClassPath().then(
      (path) => new StewardProcess(path, this.addresses.join(',')),
    ));
  }

  /** Asks again after a failure, since a broker may be down or may not have heard of the last change. */
  private async ask<Value>(command: string, of: unknown = null): Promise<Value> {
    const process = await this.started();
    let cause = '';
    const { value } = await waitFor(
      () => `Kafka to answer "${command}": ${cause}`,
      () =>
        process.ask<Value>(command, of).then(
          (value) => ({ value }),
          (error: Error) => {
            if (!process.isRunning || LOST_PLACE.test(error.message)) throw error;
            cause = error.message;
            return undefined;
          },
        ),
    );
    return value;
  }
}
