import { CompressionTypes, type CoordinatorMetadata } from 'kafkajs';
import { groupBy } from '@kessai/rules';
import { type ClusterLink, refusalIn, sourceOf, type TopicPartition } from './cluster-link';
import { type Identity, type Outgoing, PartitionWriter, type Written } from './partition-writer';
import { partitionOfKey } from './partitioner';

const TRANSACTION_COORDINATOR = 1;

interface Transactions {
  readonly id: string;
  readonly timeout: number;
}

interface Coordinator {
  readonly nodeId: number;
  findGroupCoordinator(request: { groupId: string; coordinatorType: number }): Promise<CoordinatorMetadata>;
  initProducerId(request: { transactionalId?: string; transactionTimeout: number }): Promise<Identity>;
  addPartitionsToTxn(
    request: Identity & { topics: { topic: string; partitions: number[] }[] },
  ): Promise<unknown>;
  endTxn(request: Identity & { transactionResult: boolean }): Promise<unknown>;
}

/** Whether another producer has taken the transactional id, or the coordinator has given up on this one. */
export function isFenced(error: unknown): boolean {
  return refusalIn(error) === 'INVALID_PRODUCER_EPOCH';
}

/**
 * Writes each message once, and knows where. kafkajs's own producer is not used: with several brokers it resends
 * what is still in flight under new sequence numbers, and reports success for a partition that it has skipped.
 */
export class Producer {
  private readonly writers = new Map<string, PartitionWriter>();
  private readonly inTransaction = new Set<string>();
  private identity: Identity | undefined;
  private coordinatorId: number | undefined;
  /** False while a call is under way, and for good once one has failed: what it wrote is then unknown. */
  private isSound = true;

  private constructor(
    private readonly link: ClusterLink,
    private readonly transactions: Transactions | undefined,
    private readonly compression: CompressionTypes,
  ) {}

  /** With a transactional id, this fences every earlier producer of that id and settles what it left open. */
  static async start(
    link: ClusterLink,
    transactions?: Transactions,
    compression = CompressionTypes.None,
  ): Promise<Producer> {
    const producer = new Producer(link, transactions, compression);
    const request = { transactionalId: transactions?.id, transactionTimeout: transactions?.timeout ?? 0 };
    const { producerId, producerEpoch } = await link.retrying([], () =>
      producer.askCoordinator((coordinator) => coordinator.initProducerId(request)),
    );
    producer.identity = { transactionalId: transactions?.id, producerId, producerEpoch };
    return producer;
  }

  /**
   * Resolves, with what was written where, only once each partition's leader has acknowledged all of its messages.
   * Naming the partitions that the transaction will need `later` saves a request.
   */
  send(messages: readonly Outgoing[], later: readonly TopicPartition[] = []): Promise<Map<string, Written>> {
    return this.exclusively(async (identity) => {
      const shares = await this.shareOut(messages);
      if (this.transactions) await this.enlist(identity, [...shares, ...later]);
      const writes = shares.map(async (share) => {
        const source = sourceOf(share);
        const writer =
          this.writers.get(source) ??
          new PartitionWriter(this.link, { ...identity, compression: this.compression }, share);
        this.writers.set(source, writer);
        return [source, await writer.write(share.messages)] as const;
      });
      // Nothing may still be in flight when the caller hears of a failure.
      await Promise.allSettled(writes);
      return new Map(await Promise.all(writes));
    });
  }

  /** Never retried: a request that arrived late would commit a part of the next transaction. */
  commit(): Promise<void> {
    return this.exclusively(async (identity) => {
      if (this.inTransaction.size === 0) return;
      await this.askCoordinator((coordinator) =>
        coordinator.endTxn({ ...identity, transactionResult: true }),
      );
      this.inTransaction.clear();
    });
  }

  private async exclusively<Value>(work: (identity: Identity) => Promise<Value>): Promise<Value> {
    if (!this.isSound || !this.identity)
      throw new Error('This producer is busy, or has failed and must be replaced');
    this.isSound = false;
    const value = await work(this.identity);
    this.isSound = true;
    return value;
  }

  private shareOut(messages: readonly Outgoing[]): Promise<(TopicPartition & { messages: Outgoing[] })[]> {
    const byTopic = groupBy(messages, ({ topic }) => topic);
    const shareTopic = ([topic, ofTopic]: [string, Outgoing[]]): (TopicPartition & {
      messages: Outgoing[];
    })[] => {
      const { length } = this.link.partitionsOf(topic);
      const shares = groupBy(ofTopic, ({ key, partition }) => partition ?? partitionOfKey(key, length));
      return [...shares].map(([partition, share]) => ({ topic, partition, messages: share }));
    };
    return this.link.retrying([...byTopic.keys()], () => Promise.resolve([...byTopic].flatMap(shareTopic)));
  }

  private async enlist(identity: Identity, places: readonly TopicPartition[]): Promise<void> {
    const added = places.filter((place) => !this.inTransaction.has(sourceOf(place)));
    if (added.length === 0) return;
    const topics = [...groupBy(added, ({ topic }) => topic)].map(([topic, ofTopic]) => ({
      topic,
      partitions: [...new Set(ofTopic.map(({ partition }) => partition))],
    }));
    await this.link.retrying([], () =>
      this.askCoordinator((coordinator) => coordinator.addPartitionsToTxn({ ...identity, topics })),
    );
    for (const place of added) this.inTransaction.add(sourceOf(place));
  }

  private async askCoordinator<Value>(ask: (coordinator: Coordinator) => Promise<Value>): Promise<Value> {
    try {
      this.coordinatorId ??= await this.findCoordinator();
      const coordinator = await this.link.cluster.findBroker({ nodeId: String(this.coordinatorId) });
      return await ask(coordinator as unknown as Coordinator);
    } catch (error) {
      if (refusalIn(error) !== 'CONCURRENT_TRANSACTIONS') this.coordinatorId = undefined;
      throw error;
    }
  }

  /** Without transactions, any broker will do. kafkajs's own search hides why it failed, even a missing right. */
  private async findCoordinator(): Promise<number> {
    const broker = (await this.link.cluster.findControllerBroker()) as unknown as Coordinator;
    if (!this.transactions) return broker.nodeId;
    const request = { groupId: this.transactions.id, coordinatorType: TRANSACTION_COORDINATOR };
    return (await broker.findGroupCoordinator(request)).coordinator.nodeId;
  }
}
