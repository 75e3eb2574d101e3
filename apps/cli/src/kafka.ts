import { readConfig, TopicClient } from '@kessai/pipeline';

/** Lends a client of the Kafka that the environment names. */
export async function withKafka<Value>(use: (kafka: TopicClient) => Promise<Value>): Promise<Value> {
  const kafka = new TopicClient(readConfig());
  try {
    return await use(kafka);
  } finally {
    await kafka.close();
  }
}
