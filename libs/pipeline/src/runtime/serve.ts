import type { Service } from '@kessai/engine';
import { createKafka } from '../kafka/client';
import { serveHealth } from '../operations/http-server';
import { type Config, readConfig, withArchiveIn } from './config';
import { Context } from './context';
import { withDatabaseUrl } from './database-url';
import { describeError, SetupError } from './errors';
import { createLogger, type Logger } from './logging';
import { ServiceKeeper } from './service-keeper';
import { stopSignal, whenAborted } from './signals';

const LACKS_RIGHTS = /authoriz|permission denied/i;

async function serveUntil(
  stop: AbortSignal,
  services: readonly Service[],
  config: Config,
  url: string,
  logger: Logger,
): Promise<void> {
  const access = { url, frozenAfterSeconds: 4 * config.KESSAI_SESSION_TIMEOUT_SECONDS };
  const keepers = new Map(
    services.map((service) => [
      service,
      new ServiceKeeper(() => new Context(service, config, logger), access),
    ]),
  );
  const run = async (service: Service, keeper: ServiceKeeper): Promise<void> => {
    try {
      await keeper.run();
    } catch (error) {
      // Rights that were granted for an earlier release do not cover a service that it did not have.
      const mayStayOut = services.length > 1 && service.startsFrom !== undefined && !keeper.hasStarted;
      if (!mayStayOut || !LACKS_RIGHTS.test(describeError(error))) throw error;
      logger.warn(
        `${service.name} is left out, for want of rights: ${describeError(error)} Its inputs wait on Kafka.`,
      );
      keepers.delete(service);
      await keeper.close();
      await whenAborted(stop);
    }
  };
  const server = await serveHealth(
    config,
    logger,
    () => [...keepers.values()].flatMap(({ monitor }) => monitor ?? []),
    () => keepers.size,
  );
  try {
    await Promise.race([whenAborted(stop), ...[...keepers].map(([service, keeper]) => run(service, keeper))]);
  } finally {
    logger.info('stopping');
    server.close().closeAllConnections();
    await Promise.all([...keepers.values()].map((keeper) => keeper.close()));
  }
}

/** Runs services against Kafka until a signal, and then ends the process: with 0, or 2 if they could not run. */
export async function serve(services: readonly Service[], options: { state?: string } = {}): Promise<never> {
  let status = 0;
  try {
    const stop = stopSignal();
    const config = withArchiveIn(options.state, readConfig());
    const logger = createLogger(config.KESSAI_LOG_LEVEL);
    // Checks that Kafka is configured before a database is started for nothing.
    createKafka(config, 'kessai', logger);
    if (config.DATABASE_URL === undefined)
      logger.warn('DATABASE_URL is not set: using an embedded PostgreSQL, which no other replica can share');
    await withDatabaseUrl(config, options.state, (url) => serveUntil(stop, services, config, url, logger));
    logger.info('stopped');
  } catch (error) {
    status = 2;
    createLogger('error', 'stderr').fatal(
      error instanceof SetupError ? {} : { err: error },
      describeError(error),
    );
  }
  process.exit(status);
}
