// The least that any such service does: eachBatch, JSON.parse, one upsert and the offset in each transaction.
import type { Batch, Kafka } from 'kafkajs';
import { Client } from 'pg';
import { factKey, type InputMessage } from '@kessai/contracts';
import { type Config, readConfig, topicName } from '@kessai/pipeline';
import { createFloorKafka, createFloorProducer, sendInOrder } from './floor-kafka';
import { type Job, readJob } from './job';

async function store(database: Client, job: Job, { topic, partition, messages }: Batch): Promise<number> {
  const facts = new Map<string, string>();
  let count = 0;
  for (const { value } of messages) {
    const body = String(value);
    const message = JSON.parse(body) as InputMessage;
    if (!job.types.includes(message.type)) continue;
    facts.set(factKey(message), body);
    count += 1;
  }
  await database.query('BEGIN');
  await database.query(
    'INSERT INTO facts SELECT * FROM unnest($1::text[], $2::text[]) ON CONFLICT (key) DO UPDATE SET body = excluded.body',
    [[...facts.keys()], [...facts.values()]],
  );
  await database.query(
    'INSERT INTO offsets VALUES ($1, $2) ON CONFLICT (source) DO UPDATE SET last = excluded.last',
    [`${topic}/${partition}`, messages.at(-1)?.offset],
  );
  await database.query('COMMIT');
  return count;
}

async function produce(
  kafka: Kafka,
  config: Config,
  { count, bytes }: NonNullable<Job['results']>,
): Promise<void> {
  const producer = createFloorProducer(kafka);
  await producer.connect();
  const [topic, value] = [topicName(config, 'penalties'), 'x'.repeat(bytes)];
  await sendInOrder(
    producer,
    topic,
    Array.from({ length: count }, (_, index) => ({ key: `result/${index}`, value })),
  );
}

async function main(job: Job): Promise<void> {
  const config = readConfig();
  const database = new Client(config.DATABASE_URL);
  await database.connect();
  await database.query(`
    CREATE SCHEMA "${job.name}"; SET search_path = "${job.name}";
    CREATE TABLE facts (key text COLLATE "C" PRIMARY KEY, body text NOT NULL);
    CREATE TABLE offsets (source text PRIMARY KEY, last bigint)`);

  const kafka = createFloorKafka(job.name, config.KAFKA_BROKERS ?? []);
  const consumer = kafka.consumer({ groupId: topicName(config, job.name), maxWaitTimeInMs: 1_000 });
  consumer.on(consumer.events.GROUP_JOIN, () => console.log('ready'));
  await consumer.connect();
  await consumer.subscribe({
    topics: job.topics.map((topic) => topicName(config, topic)),
    fromBeginning: true,
  });
  let stored = 0;
  await consumer.run({
    eachBatch: async ({ batch }) => {
      const before = stored;
      stored += await store(database, job, batch);
      if (stored < job.inputs || before === stored) return;
      if (job.results) await produce(kafka, config, job.results);
      console.log('done');
    },
  });
}

void main(readJob());
