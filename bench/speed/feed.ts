import type { Producer } from 'kafkajs';
import { factKey, INPUT_TOPICS, type InputMessage, INPUTS, RESULT_TOPICS } from '@kessai/contracts';
import {
  type Config,
  createKafka,
  createLogger,
  createProducer,
  ensureTopics,
  sendInOrder,
  topicName,
} from '@kessai/pipeline';

const MESSAGES_IN_A_SEND = 10_000;
const LONGEST_TRANSACTION_MILLISECONDS = 900_000;

/**
 * Puts inputs on Kafka inside one transaction. Consumers see none of them until it commits and then all at once, so
 * a measurement starts at a known instant, with warm consumers, and the producer takes no CPU from it.
 */
export class Feed {
  private constructor(
    private readonly config: Config,
    private readonly producer: Producer,
  ) {}

  static async open(config: Config): Promise<Feed> {
    const kafka = createKafka(config, 'feed', createLogger('silent'));
    await ensureTopics(kafka, config, [...INPUT_TOPICS, ...RESULT_TOPICS]);
    const producer = createProducer(kafka, {
      id: topicName(config, 'feed'),
      timeout: LONGEST_TRANSACTION_MILLISECONDS,
    });
    await producer.connect();
    return new Feed(config, producer);
  }

  /** Gives the time, by `performance.now`, just before the first message could be read. */
  async release(messages: Iterable<InputMessage>): Promise<number> {
    const transaction = await this.producer.transaction();
    const chunk: Parameters<typeof sendInOrder>[1][number][] = [];
    for (const message of messages) {
      const topic = topicName(this.config, INPUTS[message.type].topic);
      chunk.push({ topic, key: factKey(message), value: JSON.stringify(message) });
      if (chunk.length === MESSAGES_IN_A_SEND) await sendInOrder(transaction, chunk.splice(0));
    }
    await sendInOrder(transaction, chunk);
    const releasedAt = performance.now();
    await transaction.commit();
    return releasedAt;
  }

  close(): Promise<void> {
    return this.producer.disconnect();
  }
}
