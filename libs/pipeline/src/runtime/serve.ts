import { setTimeout as sleep } from 'node:timers/promises';
import type { INestMicroservice } from '@nestjs/common';
import type { Service } from '@kessai/engine';
import { EmbeddedPostgres } from '../embedded/embedded-postgres';
import { BatchTransport } from '../ingest/transport';
import { Broker } from '../kafka/broker';
import { createKafka } from '../kafka/client';
import { KafkaSink } from '../kafka/kafka-sink';
import { KafkaTransport } from '../kafka/kafka-transport';
import { Sources } from '../kafka/sources';
import { serveHealth } from '../operations/http-server';
import { Monitor } from '../operations/monitor';
import { Recovery } from '../recovery/recovery';
import { Sink } from '../relay/sink';
import { type Config, readConfig } from './config';
import { Context } from './context';
import { describeError, SetupError } from './errors';
import { createLogger, type Logger } from './logging';
import { createApplication } from './service.module';
import { stopSignal, whenAborted } from './signals';
import { Workers } from './workers';

/** Nothing is lost by giving up on a drain: whatever was under way is rolled back and done again. */
const LONGEST_DRAIN_MILLISECONDS = 20_000;

const KAFKA_ENDS = [
  Broker,
  Sources,
  Recovery,
  Monitor,
  Workers,
  { provide: BatchTransport, useClass: KafkaTransport },
  { provide: Sink, useClass: KafkaSink },
];

async function prepare(application: INestMicroservice): Promise<void> {
  await application.get(Broker).createMissingTopics();
  await application.get(Recovery).catchUpIfBehind();
  await application.get(Sources).survey();
}

async function serveUntil(
  stop: AbortSignal,
  services: readonly Service[],
  config: Config,
  url: string,
  logger: Logger,
): Promise<void> {
  const access = { url, frozenAfterSeconds: 4 * config.KESSAI_SESSION_TIMEOUT_SECONDS };
  const applications: INestMicroservice[] = [];
  const monitors: Monitor[] = [];
  const server = await serveHealth(config, logger, monitors, services.length);
  const work = async (service: Service): Promise<void> => {
    const application = await createApplication(new Context(service, config, logger), access, KAFKA_ENDS);
    applications.push(application);
    await prepare(application);
    if (stop.aborted) return;
    await application.listen();
    monitors.push(application.get(Monitor));
    logger.info({ service: service.name }, 'started');
    await application.get(Workers).run();
  };
  try {
    await Promise.race([whenAborted(stop), ...services.map(work)]);
  } finally {
    logger.info('stopping');
    server.close().closeAllConnections();
    const closed = Promise.allSettled(applications.map((application) => application.close()));
    await Promise.race([closed, sleep(LONGEST_DRAIN_MILLISECONDS, undefined, { ref: false })]);
  }
}

/** Runs services against Kafka until a signal, and then ends the process: with 0, or 2 if they could not run. */
export async function serve(services: readonly Service[], options: { state?: string } = {}): Promise<never> {
  let embedded: EmbeddedPostgres | undefined;
  let status = 0;
  try {
    const stop = stopSignal();
    const config = readConfig();
    const logger = createLogger(config.KESSAI_LOG_LEVEL);
    // Checks that Kafka is configured before a database is started for nothing.
    createKafka(config, 'kessai', logger);
    let url = config.DATABASE_URL;
    if (url === undefined) {
      logger.warn('DATABASE_URL is not set: using an embedded PostgreSQL, which no other replica can share');
      embedded = await EmbeddedPostgres.start({ folder: options.state });
      url = embedded.url;
    }
    await serveUntil(stop, services, config, url, logger);
    logger.info('stopped');
  } catch (error) {
    status = 2;
    createLogger('error', 'stderr').fatal(
      error instanceof SetupError ? {} : { err: error },
      describeError(error),
    );
  }
  await embedded?.stop();
  process.exit(status);
}
