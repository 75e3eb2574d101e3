// What no consumer can beat on this client: eachBatch and JSON.parse, storing nothing and producing nothing.
import type { InputMessage } from '@kessai/contracts';
import { readConfig, topicName } from '@kessai/pipeline';
import { createFloorKafka } from './floor-kafka';
import { type Job, readJob } from './job';

async function main(job: Job): Promise<void> {
  const config = readConfig();
  const kafka = createFloorKafka(job.name, config.KAFKA_BROKERS ?? []);
  const consumer = kafka.consumer({ groupId: topicName(config, job.name), maxWaitTimeInMs: 1_000 });
  consumer.on(consumer.events.GROUP_JOIN, () => console.log('ready'));
  await consumer.connect();
  await consumer.subscribe({
    topics: job.topics.map((topic) => topicName(config, topic)),
    fromBeginning: true,
  });
  let parsed = 0;
  await consumer.run({
    eachBatch: ({ batch }) => {
      for (const { value } of batch.messages)
        parsed += Number(job.types.includes((JSON.parse(String(value)) as InputMessage).type));
      if (parsed >= job.inputs) console.log('done');
      return Promise.resolve();
    },
  });
}

void main(readJob());
