import { Kafka, type LogEntry, logLevel } from 'kafkajs';
import type { Config } from '../runtime/config';
import { SetupError } from '../runtime/errors';
import type { Logger } from '../runtime/logging';
import { credentials } from './credentials';
import { repairKafkajs } from './kafkajs-repairs';

/**
 * About six seconds in all. The first waits are short, because a transaction begun just after the last is often
 * refused as concurrent for a few milliseconds, and kafkajs retries that by these settings, not the producer's.
 * Stated in full, since its defaults change when NODE_ENV is "test".
 */
const RETRY = { retries: 13, initialRetryTime: 4, maxRetryTime: 1_000, factor: 0.2, multiplier: 2 };

export function createKafka(config: Config, clientId: string, logger: Logger): Kafka {
  if (!config.KAFKA_BROKERS) {
    throw new SetupError(
      'KAFKA_BROKERS is not set. Set it to a list of host:port, or use `kessai run` for files.',
    );
  }
  repairKafkajs();
  return new Kafka({
    clientId,
    brokers: config.KAFKA_BROKERS,
    ...credentials(config),
    connectionTimeout: 10_000,
    retry: RETRY,
    // Whatever matters is also thrown, and logged with its consequence. The rest includes routine retries.
    logLevel: logLevel.WARN,
    logCreator: () => (entry: LogEntry) =>
      logger.debug({ cause: String(entry.log.error) }, entry.log.message),
  });
}
