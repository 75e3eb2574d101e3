import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { CompressionTypes, type Kafka } from 'kafkajs';
import {
  FIRST_TOPICS,
  INPUT_TOPICS,
  type InputTopic,
  RESULT_TOPICS,
  type ResultTopic,
} from '@kessai/contracts';
import type { Positions } from '../database/entities';
import { Context } from '../runtime/context';
import { createKafka } from './client';
import { ClusterLink, sourceOf } from './cluster-link';
import { type JournalEnd, readJournalEnd } from './journal';
import { LogReader } from './log-reader';
import { Producer } from './producer';
import { ensureTopics, groupName, journalOf, topicName } from './topics';

/** How long a replica that died in mid-batch can hold up the readers of a result topic, if none takes over. */
const TRANSACTION_TIMEOUT_MILLISECONDS = 30_000;

/** One service's way to Kafka, and its names there. */
@Injectable()
export class Broker implements OnApplicationShutdown {
  readonly kafka: Kafka;
  readonly link: ClusterLink;
  readonly log: LogReader;
  readonly group: string;
  readonly journal: string;
  readonly clockTopic: string;
  /** Without the clock's. */
  readonly inputTopics: readonly string[];
  readonly resultTopics: readonly string[];

  constructor(@Inject(Context) private readonly context: Context) {
    const { config, service, logger } = context;
    this.group = groupName(config, service.name);
    this.kafka = createKafka(config, this.group, logger);
    this.link = new ClusterLink(this.kafka);
    this.log = new LogReader(this.link);
    this.journal = topicName(config, journalOf(service.name));
    this.clockTopic = topicName(config, 'business-clock');
    this.inputTopics = service.topics.map((topic) => topicName(config, topic));
    this.resultTopics = RESULT_TOPICS.filter(this.needs).map((topic) => topicName(config, topic));
  }

  async createMissingTopics(): Promise<void> {
    const { config, service, logger } = this.context;
    const all = [...INPUT_TOPICS, ...RESULT_TOPICS];
    await ensureTopics(this.link, config, [...all.filter(this.needs), journalOf(service.name)], logger);
    // For consumers that subscribe to every topic. Rights from before these topics existed may not allow it.
    await ensureTopics(
      this.link,
      config,
      all.filter((topic) => !this.needs(topic)),
      logger,
    ).catch((error: unknown) => logger.debug({ err: error }, "other services' topics were not created"));
  }

  /** How far each input partition reaches now. */
  async inputEnds(): Promise<Positions> {
    const partitions = await this.log.bounds(this.inputTopics);
    return Object.fromEntries(partitions.map((bounds) => [sourceOf(bounds), bounds.high]));
  }

  /** The oldest offset that each input partition still holds. */
  async inputStarts(): Promise<Positions> {
    const partitions = await this.log.bounds(this.inputTopics);
    return Object.fromEntries(partitions.map((bounds) => [sourceOf(bounds), bounds.low]));
  }

  /** Fences every earlier producer of this service, and only then reads what they had committed. */
  async takeOverJournal(): Promise<{ producer: Producer; end: JournalEnd }> {
    const transactions = { id: this.group, timeout: TRANSACTION_TIMEOUT_MILLISECONDS };
    const producer = await Producer.start(this.link, transactions, CompressionTypes.GZIP);
    return { producer, end: await readJournalEnd(this.log, this.journal) };
  }

  onApplicationShutdown(): Promise<void> {
    return this.link.close();
  }

  private readonly needs = (topic: InputTopic | ResultTopic): boolean => {
    const { topics, sends } = this.context.service;
    return [...FIRST_TOPICS, ...topics, ...sends.keys()].includes(topic);
  };
}
