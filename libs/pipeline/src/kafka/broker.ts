import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Kafka } from 'kafkajs';
import { INPUT_TOPICS, RESULT_TOPICS } from '@kessai/contracts';
import { Context } from '../runtime/context';
import { createKafka } from './client';
import { LogReader } from './log-reader';
import { ensureTopics, groupName, journalOf, topicName } from './topics';

/** One service's way to Kafka, and its names there. */
@Injectable()
export class Broker implements OnApplicationShutdown {
  readonly kafka: Kafka;
  readonly log: LogReader;
  readonly group: string;
  readonly journal: string;
  readonly clockTopic: string;
  /** Without the clock's. */
  readonly inputTopics: readonly string[];

  constructor(@Inject(Context) private readonly context: Context) {
    const { config, service, logger } = context;
    this.group = groupName(config, service.name);
    this.kafka = createKafka(config, this.group, logger);
    this.log = new LogReader(this.kafka);
    this.journal = topicName(config, journalOf(service.name));
    this.clockTopic = topicName(config, 'business-clock');
    this.inputTopics = service.topics.map((topic) => topicName(config, topic));
  }

  createMissingTopics(): Promise<void> {
    const { config, service } = this.context;
    return ensureTopics(this.kafka, config, [...INPUT_TOPICS, ...RESULT_TOPICS, journalOf(service.name)]);
  }

  onApplicationShutdown(): Promise<void> {
    return this.log.close();
  }
}
