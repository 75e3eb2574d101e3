// How such a service is usually written: Nest's own Kafka transport, and a TypeORM `save` for each message.
import 'reflect-metadata';
import { Controller, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { EventPattern, Transport } from '@nestjs/microservices';
import { DataSource, EntitySchema } from 'typeorm';
import type { Input } from '@kessai/contracts';
import { readConfig, topicName } from '@kessai/pipeline';
import { readJob } from './job';

type Status = Input<'delivery-status'>;

const job = readJob();
const config = readConfig();

const StatusEntity = new EntitySchema<Status>({
  name: 'statuses',
  columns: {
    obligationId: { type: 'text', primary: true },
    date: { type: 'text', primary: true },
    participant: { type: 'text' },
    side: { type: 'text' },
    security: { type: 'text' },
    settlementDate: { type: 'text' },
    unsettled: { type: 'numeric' },
  },
});

const database = new DataSource({
  type: 'postgres',
  url: config.DATABASE_URL,
  entities: [StatusEntity],
  synchronize: true,
});

@Controller()
class StatusController {
  private saved = 0;

  @EventPattern(topicName(config, 'settlement-status'))
  async save(status: Status): Promise<void> {
    await database.getRepository(StatusEntity).save(status);
    if ((this.saved += 1) === job.inputs) console.log('done');
  }
}

@Module({ controllers: [StatusController] })
class UsualModule {}

async function main(): Promise<void> {
  await database.initialize();
  const application = await NestFactory.createMicroservice(UsualModule, {
    transport: Transport.KAFKA,
    logger: false,
    options: {
      client: { brokers: config.KAFKA_BROKERS ?? [] },
      consumer: { groupId: topicName(config, job.name) },
      subscribe: { fromBeginning: true },
    },
  });
  await application.listen();
  console.log('ready');
}

void main();
