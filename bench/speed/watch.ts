import type { Consumer } from 'kafkajs';
import type { Result, ResultTopic } from '@kessai/contracts';
import { createKafka, createLogger, topicName } from '@kessai/pipeline';
import type { Installation } from './installation';

const LONGEST_WAIT_MILLISECONDS = 60_000;

/** A read_committed consumer of a topic's new results, each of which may be awaited by a key. */
export class Watch {
  private readonly awaited = new Map<string, (result: Result) => void>();

  private constructor(private readonly consumer: Consumer) {}

  static async start(
    { config }: Installation,
    topic: ResultTopic,
    keyOf: (result: Result) => string,
  ): Promise<Watch> {
    const consumer = createKafka(config, 'accounting', createLogger('silent')).consumer({
      groupId: topicName(config, `accounting-${Date.now()}`),
      maxWaitTimeInMs: 500,
    });
    const watch = new Watch(consumer);
    const fetched = new Promise((resolve) => consumer.on(consumer.events.FETCH, resolve));
    await consumer.connect();
    await consumer.subscribe({ topics: [topicName(config, topic)] });
    await consumer.run({
      eachMessage: ({ message }) => {
        const result = JSON.parse(String(message.value)) as Result;
        return Promise.resolve(watch.awaited.get(keyOf(result))?.(result));
      },
    });
    await fetched;
    return watch;
  }

  /** The result that a cause leads to, and the milliseconds until it was seen. */
  async time(key: string, cause: () => Promise<void>): Promise<{ result: Result; milliseconds: number }> {
    const seen = new Promise<Result>((resolve, reject) => {
      this.awaited.set(key, resolve);
      setTimeout(() => reject(new Error(`No result came for ${key}`)), LONGEST_WAIT_MILLISECONDS).unref();
    });
    const start = performance.now();
    const [result] = await Promise.all([seen, cause()]);
    this.awaited.delete(key);
    return { result, milliseconds: performance.now() - start };
  }

  close(): Promise<void> {
    return this.consumer.disconnect();
  }
}
