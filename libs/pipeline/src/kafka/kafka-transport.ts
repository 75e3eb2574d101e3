import { Inject, Injectable } from '@nestjs/common';
import type { Consumer, EachBatchPayload } from 'kafkajs';
import type { InputTopic } from '@kessai/contracts';
import type { Part } from '../ingest/batch';
import { BatchQueue, MOST_RECORDS_IN_A_TRANSACTION } from '../ingest/batch-queue';
import { BatchTransport } from '../ingest/transport';
import { Context } from '../runtime/context';
import { backOff } from '../runtime/loop';
import { whenAborted } from '../runtime/signals';
import { Broker } from './broker';
import { sourceOf } from './cluster-link';
import { GroupOffsets } from './group-offsets';
import { KafkaInput } from './kafka-input';
import { Sources } from './sources';

/** They only wait in the queue, which decides how many transactions run. */
const PARTITIONS_AT_ONCE = 64;

/** How soon a new partition, or the successor of a frozen leader, is noticed. A tick waits for both. */
const METADATA_AGE_MILLISECONDS = 5_000;

/**
 * Consumes a service's topics in batches. The offsets in the database are the ones that count.
 * A consumer that crashes is replaced.
 */
@Injectable()
export class KafkaTransport extends BatchTransport {
  private readonly stopping = new AbortController();
  private readonly queue = new BatchQueue((batch) => this.deliver(batch));
  private consuming: Promise<void> | undefined;

  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Broker) private readonly broker: Broker,
    @Inject(Sources) private readonly sources: Sources,
  ) {
    super();
  }

  override listen(ready: () => void): void {
    this.consuming = this.keepConsuming();
    ready();
  }

  override async close(): Promise<void> {
    this.stopping.abort();
    await this.consuming;
  }

  private get heartbeatMilliseconds(): number {
    return Math.min(3_000, (this.context.config.KESSAI_SESSION_TIMEOUT_SECONDS * 1000) / 4);
  }

  private async keepConsuming(): Promise<void> {
    const { signal } = this.stopping;
    for (let failures = 0; !signal.aborted;) {
      const crashed = new AbortController();
      const ended = AbortSignal.any([signal, crashed.signal]);
      const sessionTimeout = this.context.config.KESSAI_SESSION_TIMEOUT_SECONDS * 1000;
      const consumer = this.broker.kafka.consumer({
        groupId: this.broker.group,
        sessionTimeout,
        rebalanceTimeout: sessionTimeout,
        heartbeatInterval: this.heartbeatMilliseconds,
        maxWaitTimeInMs: 1_000,
        // The next fetch waits for this one's last transaction, so each should fill several.
        maxBytes: 10_000_000,
        maxBytesPerPartition: 2_200_000,
        metadataMaxAge: METADATA_AGE_MILLISECONDS,
        allowAutoTopicCreation: false,
        retry: { restartOnFailure: () => Promise.resolve(false) },
      });
      const offsets = new GroupOffsets(consumer);
      consumer.on(consumer.events.CRASH, ({ payload }) => crashed.abort(payload.error));
      consumer.on(consumer.events.GROUP_JOIN, ({ payload }) => {
        failures = 0;
        this.resume(consumer, offsets, payload.memberAssignment).catch((error: unknown) =>
          crashed.abort(error),
        );
      });
      await this.start(consumer, offsets, ended).catch((error: unknown) => crashed.abort(error));
      await whenAborted(ended);
      if (!signal.aborted) this.context.vitals.failed('consumer', crashed.signal.reason);
      await offsets.close();
      await consumer
        .disconnect()
        .catch((error: unknown) => this.context.logger.debug({ err: error }, 'disconnecting'));
      await backOff(++failures, signal);
    }
  }

  private async start(consumer: Consumer, offsets: GroupOffsets, ended: AbortSignal): Promise<void> {
    consumer.on(consumer.events.HEARTBEAT, () => this.context.vitals.touched('consumer'));
    await consumer.connect();
    await consumer.subscribe({
      topics: [...this.broker.inputTopics, this.broker.clockTopic],
      fromBeginning: true,
    });
    await consumer.run({
      autoCommit: false,
      eachBatchAutoResolve: false,
      partitionsConsumedConcurrently: PARTITIONS_AT_ONCE,
      eachBatch: async (payload) => {
        // kafkajs sends no heartbeat by itself while a batch waits for the database.
        const beating = setInterval(
          () => void payload.heartbeat().catch(() => undefined),
          this.heartbeatMilliseconds,
        );
        await this.consume(consumer, offsets, payload, ended).finally(() => clearInterval(beating));
      },
    });
  }

  /** This races with the first fetch, which is why each transaction checks the stored offset again. */
  private async resume(
    consumer: Consumer,
    offsets: GroupOffsets,
    assignment: Record<string, number[]>,
  ): Promise<void> {
    offsets.forget();
    const positions = await this.sources.positions();
    for (const [topic, partitions] of Object.entries(assignment)) {
      for (const partition of partitions) {
        const next = positions[sourceOf({ topic, partition })] ?? 0;
        consumer.seek({ topic, partition, offset: String(next) });
        offsets.reached(topic, partition, next);
      }
    }
    this.context.logger.info({ assignment }, 'joined the consumer group');
    this.context.vitals.progressed('consumer');
  }

  private async consume(
    consumer: Consumer,
    offsets: GroupOffsets,
    payload: EachBatchPayload,
    ended: AbortSignal,
  ): Promise<void> {
    const { topic, partition } = payload.batch;
    const name = topic.slice(this.context.config.KESSAI_TOPIC_PREFIX.length) as InputTopic;
    for (const part of this.split(payload)) {
      const { source, to } = part.stretch;
      for (let failures = 0; ; failures += 1) {
        if (ended.aborted || !payload.isRunning() || payload.isStale()) return;
        try {
          const inputEnds = topic === this.broker.clockTopic ? await this.sources.inputEnds() : undefined;
          const { gaps } = await this.queue.submit({ topic: name, parts: [part], inputEnds });
          if (!(source in gaps)) break;
          const offset = (await this.sources.positions())[source] ?? gaps[source];
          return consumer.seek({ topic, partition, offset: String(offset) });
        } catch (error) {
          // A fault of the database or the broker is never the message's: it is retried, and never dead-lettered.
          this.context.vitals.failed('consumer', error);
          await backOff(failures, ended);
        }
      }
      payload.resolveOffset(String(to - 1));
      offsets.reached(topic, partition, to);
      this.context.vitals.progressed('consumer');
    }
  }

  private *split({ batch }: EachBatchPayload): Generator<Required<Part>> {
    const { messages } = batch;
    const end = Number(batch.lastOffset()) + 1;
    let from = Number((batch as unknown as { fetchedOffset: string }).fetchedOffset);
    for (let start = 0; from < end; start += MOST_RECORDS_IN_A_TRANSACTION) {
      const stop = start + MOST_RECORDS_IN_A_TRANSACTION;
      const to = Number(messages[stop]?.offset ?? end);
      const records = messages.slice(start, stop).map((message) => new KafkaInput(batch, message));
      yield { records, stretch: { source: sourceOf(batch), from, to } };
      from = to;
    }
  }
}
