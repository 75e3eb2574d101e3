import { setTimeout as sleep } from 'node:timers/promises';
import type { INestMicroservice } from '@nestjs/common';
import { Database, type DatabaseAccess } from '../database/database';
import { BatchTransport } from '../ingest/transport';
import { Broker } from '../kafka/broker';
import { KafkaSink } from '../kafka/kafka-sink';
import { KafkaTransport } from '../kafka/kafka-transport';
import { Sources } from '../kafka/sources';
import { Monitor } from '../operations/monitor';
import { TopicInspector } from '../operations/topic-inspector';
import { Recovery } from '../recovery/recovery';
import { Sink } from '../relay/sink';
import { startFromLender } from '../upgrade/first-start';
import type { Context } from './context';
import { SetupError, UnreachableError } from './errors';
import { backOff } from './loop';
import { createApplication } from './service.module';
import { whenAborted } from './signals';
import { Workers } from './workers';

/** Nothing is lost by giving up on a drain: whatever was under way is rolled back and done again. */
const LONGEST_DRAIN_MILLISECONDS = 20_000;

const KAFKA_ENDS = [
  Broker,
  Sources,
  Recovery,
  TopicInspector,
  Monitor,
  Workers,
  { provide: BatchTransport, useClass: KafkaTransport },
  { provide: Sink, useClass: KafkaSink },
];

/**
 * Keeps one service running on Kafka. A database server that has restarted or failed over may have lost its last
 * commits, so the service then starts afresh, and stores nothing until it has been held against the journal.
 */
export class ServiceKeeper {
  /** Undefined while the service is starting. */
  monitor: Monitor | undefined;
  hasStarted = false;
  private application: INestMicroservice | undefined;
  private isClosing = false;

  constructor(
    private readonly newContext: () => Context,
    private readonly access: DatabaseAccess,
  ) {}

  /** Rejects at a fault that needs an operator, or at any fault of the first start. */
  async run(): Promise<void> {
    for (let failures = 0; !this.isClosing;) {
      const context = this.newContext();
      try {
        await this.runUntilServerChanges(context);
        failures = 0;
      } catch (error) {
        const needsOperator = error instanceof SetupError && !(error instanceof UnreachableError);
        if (needsOperator || !this.hasStarted) throw error;
        if (!this.isClosing)
          context.logger.error({ err: error }, 'the service could not start, and will retry');
        failures += 1;
      }
      if (this.isClosing) return;
      await this.drain();
      await backOff(failures);
    }
  }

  close(): Promise<void> {
    this.isClosing = true;
    return this.drain();
  }

  private async runUntilServerChanges(context: Context): Promise<void> {
    const application = (this.application = await createApplication(context, this.access, KAFKA_ENDS));
    const { serverChanged } = application.get(Database);
    try {
      await this.start(application, context);
      if (this.isClosing) return;
      await Promise.race([application.get(Workers).run(), whenAborted(serverChanged)]);
    } catch (error) {
      if (!serverChanged.aborted) throw error;
    }
    if (serverChanged.aborted)
      context.logger.warn('the database has restarted or failed over: starting afresh');
  }

  private async start(application: INestMicroservice, context: Context): Promise<void> {
    await application.get(Broker).createMissingTopics();
    await application.get(Recovery).catchUpIfBehind();
    await startFromLender(context, application.get(Database), application.get(Broker));
    await application.get(TopicInspector).inspect();
    await application.get(Sources).survey();
    if (this.isClosing) return;
    await application.listen();
    this.monitor = application.get(Monitor);
    this.hasStarted = true;
    context.logger.info('started');
  }

  private async drain(): Promise<void> {
    const { application } = this;
    this.application = this.monitor = undefined;
    const closed = Promise.allSettled([application?.close()]);
    await Promise.race([closed, sleep(LONGEST_DRAIN_MILLISECONDS, undefined, { ref: false })]);
  }
}
