import { randomBytes } from 'node:crypto';
import type { Admin, Kafka } from 'kafkajs';
import {
  type InputMessage,
  type JsonObject,
  type Result,
  RESULT_TOPICS,
  type ResultType,
  validateInput,
} from '@kessai/contracts';
import { standingOf } from '@kessai/engine/testing';
import { createKafka, createLogger, readConfig, TopicClient } from '@kessai/pipeline';
import { ServiceProcess } from '@kessai/tools';
import { createDatabase } from './database';

export const HAS_KAFKA = Boolean(process.env.KAFKA_BROKERS);

export function validated(message: object): InputMessage {
  const outcome = validateInput(message as JsonObject);
  if (!outcome.ok) throw new Error(outcome.refusal.message);
  return outcome.value;
}

/** Topics and a database of one test's own, and the service processes that it starts on them. */
export class Deployment {
  readonly topics: TopicClient;
  readonly kafka: Kafka;
  private readonly processes: ServiceProcess[] = [];

  private constructor(readonly environment: Record<string, string | undefined>) {
    const config = readConfig(environment);
    this.topics = new TopicClient({ ...config, KESSAI_LOG_LEVEL: 'silent' });
    this.kafka = createKafka(config, 'test', createLogger('silent'));
  }

  static async create(environment: Record<string, string> = {}): Promise<Deployment> {
    return new Deployment({
      KAFKA_BROKERS: process.env.KAFKA_BROKERS,
      DATABASE_URL: await createDatabase(),
      KESSAI_TOPIC_PREFIX: `test-${randomBytes(4).toString('hex')}.`,
      KESSAI_TOPIC_PARTITIONS: '2',
      KESSAI_SESSION_TIMEOUT_SECONDS: '10',
      KESSAI_SIMULATED_CLOCK: 'true',
      ...environment,
    });
  }

  /** A topic's or a consumer group's name here. */
  named(name: string): string {
    return `${this.environment.KESSAI_TOPIC_PREFIX}${name}`;
  }

  /** `dist` is another build to run, such as `await firstRelease()`. */
  launch(name: string, environment: Record<string, string> = {}, dist?: string): ServiceProcess {
    const service = new ServiceProcess(name, { ...this.environment, ...environment }, undefined, dist);
    this.processes.push(service);
    return service;
  }

  start(name: string, environment?: Record<string, string>, dist?: string): Promise<ServiceProcess> {
    return this.launch(name, environment, dist).ready();
  }

  send(...messages: object[]): Promise<void> {
    return this.topics.send(messages.map(validated));
  }

  /** With any doubles. */
  async published(): Promise<Result[]> {
    const results: Result[] = [];
    for (const topic of RESULT_TOPICS)
      for await (const result of this.topics.committedOn(topic)) results.push(result);
    return results;
  }

  async standing<Type extends ResultType>(type: Type): Promise<Result<Type>[]> {
    return standingOf(await this.published()).filter(
      (result): result is Result<Type> => result.type === type,
    );
  }

  async admin<Value>(use: (admin: Admin) => Promise<Value>): Promise<Value> {
    const admin = this.kafka.admin();
    await admin.connect();
    return use(admin).finally(() => admin.disconnect());
  }

  async close(): Promise<void> {
    await Promise.all([this.topics.close(), ...this.processes.map((service) => service.stop('SIGKILL'))]);
  }
}
