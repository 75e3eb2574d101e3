import { Kafka, type LogEntry, logLevel } from 'kafkajs';
import type { Config } from '../runtime/config';
import { SetupError } from '../runtime/errors';
import type { Logger } from '../runtime/logging';
import { credentials } from './credentials';
import { repairKafkajs } from './repairs';

/** About six seconds in all. Stated in full, since kafkajs's defaults change when NODE_ENV is "test". */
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
    requestTimeout: 15_000,
    retry: RETRY,
    // Whatever matters is also thrown, and logged with its consequence. The rest includes routine retries.
    logLevel: logLevel.WARN,
    logCreator: () => (entry: LogEntry) =>
      logger.debug({ cause: String(entry.log.error) }, entry.log.message),
  });
}
