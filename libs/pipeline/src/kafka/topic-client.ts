import type { Kafka, Producer } from 'kafkajs';
import {
  factKey,
  INPUT_TOPICS,
  type InputMessage,
  INPUTS,
  type InputTopic,
  type Result,
  RESULT_TOPICS,
  type ResultTopic,
} from '@kessai/contracts';
import { NO_CLOCK, restate } from '@kessai/engine';
import { NO_UNIT } from '../evaluate/results';
import type { Refused } from '../ingest/batch';
import { businessDate, deadLetter } from '../ingest/dead-letters';
import type { Config } from '../runtime/config';
import { createLogger } from '../runtime/logging';
import { createKafka } from './client';
import { LogReader } from './log-reader';
import { createProducer, type Outgoing, sendInOrder } from './producing';
import { ensureTopics, topicName, unreachable } from './topics';

/** Kessai's topics from the outside, for commands that send inputs or read results. */
export class TopicClient {
  private readonly kafka: Kafka;
  private readonly log: LogReader;
  private readonly ensured = new Set<string>();
  private producer: Producer | undefined;

  constructor(readonly config: Config) {
    this.kafka = createKafka(config, 'kessai', createLogger(config.KESSAI_LOG_LEVEL, 'stderr'));
    this.log = new LogReader(this.kafka);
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
  sendRaw(topic: InputTopic, key: string, values: readonly (Buffer | string)[]): Promise<void> {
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

  /** Every committed revision on the topics. Those of one result come in order. */
  async *results(topics: readonly ResultTopic[] = RESULT_TOPICS): AsyncGenerator<Result> {
    const names = topics.map((topic) => topicName(this.config, topic));
    const partitions = await this.log
      .bounds(names)
      .catch((error: unknown) => Promise.reject(unreachable(error)));
    for (const bounds of partitions) {
      for await (const records of this.log.read(bounds, 'stop')) {
        for (const { value } of records) yield JSON.parse(String(value)) as Result;
      }
    }
  }

  /** The contract's name for an input topic on this cluster. */
  inputTopicNamed(name: string): InputTopic | undefined {
    return INPUT_TOPICS.find((topic) => topicName(this.config, topic) === name);
  }

  async close(): Promise<void> {
    await Promise.all([this.producer?.disconnect(), this.log.close()]);
    this.producer = undefined;
  }

  private async produce(messages: readonly Outgoing[]): Promise<void> {
    const unchecked = [...new Set(messages.map(({ topic }) => topic))].filter(
      (topic) => !this.ensured.has(topic),
    );
    if (unchecked.length > 0) await ensureTopics(this.kafka, this.config, unchecked);
    for (const topic of unchecked) this.ensured.add(topic);
    if (messages.length === 0) return;
    try {
      if (!this.producer) await (this.producer = createProducer(this.kafka)).connect();
      await sendInOrder(
        this.producer,
        messages.map((message) => ({ ...message, topic: topicName(this.config, message.topic) })),
      );
    } catch (error) {
      await this.close();
      throw unreachable(error);
    }
  }
}
