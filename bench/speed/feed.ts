import { factKey, INPUT_TOPICS, type InputMessage, INPUTS, RESULT_TOPICS } from '@kessai/contracts';
import {
  type Config,
  createKafka,
  createLogger,
  ClusterLink,
  ensureTopics,
  type Outgoing,
  Producer,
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
    private readonly link: ClusterLink,
    private readonly producer: Producer,
  ) {}

  static async open(config: Config): Promise<Feed> {
    const logger = createLogger('silent');
    const link = new ClusterLink(createKafka(config, 'feed', logger));
    await ensureTopics(link, config, [...INPUT_TOPICS, ...RESULT_TOPICS], logger);
    const producer = await Producer.start(link, {
      id: topicName(config, 'feed'),
      timeout: LONGEST_TRANSACTION_MILLISECONDS,
    });
    return new Feed(config, link, producer);
  }

  /** Gives the time, by `performance.now`, just before the first message could be read. */
  async release(messages: Iterable<InputMessage>): Promise<number> {
    const chunk: Outgoing[] = [];
    for (const message of messages) {
      const topic = topicName(this.config, INPUTS[message.type].topic);
      chunk.push({ topic, key: factKey(message), value: JSON.stringify(message) });
      if (chunk.length === MESSAGES_IN_A_SEND) await this.producer.send(chunk.splice(0));
    }
    await this.producer.send(chunk);
    const releasedAt = performance.now();
    await this.producer.commit();
    return releasedAt;
  }

  close(): Promise<void> {
    return this.link.close();
  }
}
