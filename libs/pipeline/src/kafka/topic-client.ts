import type { Kafka } from 'kafkajs';
import {
  factKey,
  FIRST_TOPICS,
  INPUT_TOPICS,
  type InputMessage,
  INPUTS,
  type InputTopic,
  type Result,
  RESULT_TOPICS,
  type ResultTopic,
} from '@kessai/contracts';
import { NO_CLOCK, restate } from '@kessai/engine';
import { groupBy } from '@kessai/rules';
import { NO_UNIT } from '../storage/results';
import type { Refused } from '../ingest/batch';
import { businessDate, deadLetter } from '../ingest/dead-letters';
import type { Config } from '../runtime/config';
import { createLogger, type Logger } from '../runtime/logging';
import { createKafka } from './client';
import { ClusterLink } from './cluster-link';
import { LogReader, OpenTransactionError, type PartitionBounds } from './log-reader';
import type { Outgoing } from './partition-writer';
import { Producer } from './producer';
import { eachOnceInOrder } from './revision-order';
import { ensureTopics, refusalToRead, topicName, unreachable } from './topics';

/** A commit's markers reach the partitions a moment after it. A reader waits for that, and for no more. */
const MARKER_MILLISECONDS = 1_000;

/** Kessai's topics from the outside, for commands that send inputs or read results. */
export class TopicClient {
  private readonly logger: Logger;
  private readonly kafka: Kafka;
  private openLink: ClusterLink | undefined;
  private readonly ensured = new Set<string>();
  private producer: Producer | undefined;

  constructor(readonly config: Config) {
    this.logger = createLogger(config.KESSAI_LOG_LEVEL, 'stderr');
    this.kafka = createKafka(config, 'kessai', this.logger);
  }

  /** Resolves once Kafka has acknowledged them all. Versions of one fact share a key, and so keep their order. */
  send(messages: readonly InputMessage[]): Promise<void> {
    return this.produce(
      messages.map((message) => ({
        topic: INPUTS[message.type].topic,
        key: factKey(message),
        value: JSON.stringify(message),
      })),
    );
  }

  /** Sends bytes as they are, unchecked. */
  sendRaw(topic: InputTopic, key: string, values: readonly (Buffer | string | null)[]): Promise<void> {
    return this.produce(values.map((value) => ({ topic, key, value })));
  }

  /** Publishes what a command refused before any service saw it. */
  sendDeadLetters(command: string, refused: readonly Refused[]): Promise<void> {
    const date = businessDate(NO_CLOCK);
    const letters = refused.flatMap(
      (record) => restate(NO_UNIT, deadLetter(command, record, date), undefined, date) ?? [],
    );
    return this.produce(letters.map(({ id, body }) => ({ topic: 'dead-letters', key: id, value: body })));
  }

  /** Every committed revision on the topics, once. Those of one result come in order. */
  async *results(topics: readonly ResultTopic[] = RESULT_TOPICS): AsyncGenerator<Result> {
    // All end at one moment, or a statement could be read without its payments.
    const byTopic = groupBy(await this.boundsOf(topics), ({ topic }) => topic);
    for (const [topic, partitions] of byTopic) {
      if (partitions.some(({ low }) => low > 0))
        this.logger.warn(`Retention has removed the oldest results on ${topic}. They are left out.`);
      yield* eachOnceInOrder(this.committedIn(partitions));
    }
  }

  /** The committed records of a topic as they lie, with any doubles. */
  async *committedOn(topic: ResultTopic): AsyncGenerator<Result> {
    yield* this.committedIn(await this.boundsOf([topic]));
  }

  /** The contract's name for an input topic on this cluster. */
  inputTopicNamed(name: string): InputTopic | undefined {
    return INPUT_TOPICS.find((topic) => topicName(this.config, topic) === name);
  }

  async close(): Promise<void> {
    const link = this.openLink;
    this.openLink = this.producer = undefined;
    await link?.close();
  }

  private get link(): ClusterLink {
    return (this.openLink ??= new ClusterLink(this.kafka));
  }

  /** A topic that came after the first release may not have been created, or not be open to this reader. */
  private async isReadable(topic: ResultTopic): Promise<boolean> {
    if (FIRST_TOPICS.includes(topic)) return true;
    const name = topicName(this.config, topic);
    const refusal = await refusalToRead(this.link, name).catch((error: unknown) =>
      Promise.reject(unreachable(error)),
    );
    if (refusal === 'TOPIC_AUTHORIZATION_FAILED')
      this.logger.warn(`Any results on ${name} are left out. To have them, grant Describe and Read on it.`);
    return refusal === undefined;
  }

  private async boundsOf(topics: readonly ResultTopic[]): Promise<PartitionBounds[]> {
    const names: string[] = [];
    for (const topic of topics) if (await this.isReadable(topic)) names.push(topicName(this.config, topic));
    if (names.length === 0) return [];
    return new LogReader(this.link)
      .bounds(names)
      .catch((error: unknown) => Promise.reject(unreachable(error, names)));
  }

  private async *committedIn(partitions: readonly PartitionBounds[]): AsyncGenerator<Result> {
    const log = new LogReader(this.link);
    for (const bounds of partitions) {
      try {
        for await (const records of log.read(bounds, MARKER_MILLISECONDS))
          for (const { value } of records) if (value !== null) yield JSON.parse(String(value)) as Result;
      } catch (error) {
        if (!(error instanceof OpenTransactionError)) throw error;
        this.logger.warn(`${error.message} What lies behind it is left out.`);
      }
    }
  }

  private async produce(messages: readonly Outgoing[]): Promise<void> {
    const unchecked = [...new Set(messages.map(({ topic }) => topic))].filter(
      (topic) => !this.ensured.has(topic),
    );
    if (unchecked.length > 0) await ensureTopics(this.link, this.config, unchecked, this.logger);
    for (const topic of unchecked) this.ensured.add(topic);
    if (messages.length === 0) return;
    try {
      this.producer ??= await Producer.start(this.link);
      await this.producer.send(
        messages.map((message) => ({ ...message, topic: topicName(this.config, message.topic) })),
      );
    } catch (error) {
      await this.close();
      throw unreachable(error);
    }
  }
}
