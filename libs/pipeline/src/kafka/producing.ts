import { type Kafka, type Message, Partitioners, type Producer, type TopicMessages } from 'kafkajs';
import { groupBy } from '@kessai/rules';

/** kafkajs sends one batch for each partition, and does not split it at a broker's default limit of 1 MB. */
const MOST_BYTES_IN_A_SEND = 900_000;
const BYTES_AROUND_A_MESSAGE = 100;

export interface Outgoing extends Message {
  readonly topic: string;
  readonly key: string;
  readonly headers?: Record<string, string>;
}

/** After any rejection it must be replaced: kafkajs's sequence numbers can no longer be trusted. */
export function createProducer(kafka: Kafka, transactions?: { id: string; timeout: number }): Producer {
  return kafka.producer({
    transactionalId: transactions?.id,
    transactionTimeout: transactions?.timeout,
    idempotent: true,
    maxInFlightRequests: 1,
    allowAutoTopicCreation: false,
    createPartitioner: Partitioners.DefaultPartitioner,
  });
}

function sizeOf({ key, value, headers = {} }: Outgoing): number {
  const parts = [key, value ?? '', ...Object.values(headers)];
  return parts.reduce((bytes, part) => bytes + Buffer.byteLength(part), BYTES_AROUND_A_MESSAGE);
}

/** Splits messages into sends, keeping the order within each topic. */
export function chunkBySize(messages: readonly Outgoing[]): TopicMessages[][] {
  const sends: TopicMessages[][] = [];
  for (const [topic, ofTopic] of groupBy(messages, (message) => message.topic)) {
    let chunk: Outgoing[] = [];
    for (let index = 0, bytes = Infinity, send = 0; index < ofTopic.length; index += 1) {
      const message = ofTopic[index] as Outgoing;
      const size = sizeOf(message);
      if (bytes + size > MOST_BYTES_IN_A_SEND) {
        [chunk, bytes] = [[], 0];
        (sends[send++] ??= []).push({ topic, messages: chunk });
      }
      chunk.push(message);
      bytes += size;
    }
  }
  return sends;
}

/** One send at a time: after a lost acknowledgement, a concurrent one would reuse its sequence number. */
export async function sendInOrder(
  sender: Pick<Producer, 'sendBatch'>,
  messages: readonly Outgoing[],
): Promise<void> {
  for (const topicMessages of chunkBySize(messages)) await sender.sendBatch({ acks: -1, topicMessages });
}
