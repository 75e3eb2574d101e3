// The floor's own client and producer. They stay as they are, so that no change to Kessai moves the yardstick.
import { Kafka, logLevel, Partitioners, type Producer } from 'kafkajs';
import RequestQueue from 'kafkajs/src/network/requestQueue';

const MOST_BYTES_IN_A_SEND = 900_000;
const BYTES_AROUND_A_MESSAGE = 100;

interface Outgoing {
  readonly key: string;
  readonly value: string;
}

export function createFloorKafka(clientId: string, brokers: string[]): Kafka {
  // Left alone, an idle connection takes CPU that is no part of the work.
  const queue = RequestQueue.prototype as { scheduleCheckPendingRequests: () => void };
  const { scheduleCheckPendingRequests } = queue;
  queue.scheduleCheckPendingRequests = function (this: { pending: unknown[] }) {
    if (this.pending.length > 0) scheduleCheckPendingRequests.call(this);
  };
  return new Kafka({
    clientId,
    brokers,
    connectionTimeout: 10_000,
    retry: { retries: 13, initialRetryTime: 4, maxRetryTime: 1_000, factor: 0.2, multiplier: 2 },
    logLevel: logLevel.NOTHING,
  });
}

export function createFloorProducer(kafka: Kafka): Producer {
  return kafka.producer({
    idempotent: true,
    maxInFlightRequests: 1,
    allowAutoTopicCreation: false,
    createPartitioner: Partitioners.DefaultPartitioner,
  });
}

/** One send at a time, each under a broker's default limit of 1 MB. */
export async function sendInOrder(
  producer: Producer,
  topic: string,
  all: readonly Outgoing[],
): Promise<void> {
  const sends: Outgoing[][] = [];
  let bytes = Infinity;
  for (const message of all) {
    const size = Buffer.byteLength(message.key) + Buffer.byteLength(message.value) + BYTES_AROUND_A_MESSAGE;
    if (bytes + size > MOST_BYTES_IN_A_SEND) {
      sends.push([]);
      bytes = 0;
    }
    sends.at(-1)?.push(message);
    bytes += size;
  }
  for (const messages of sends) await producer.sendBatch({ acks: -1, topicMessages: [{ topic, messages }] });
}
