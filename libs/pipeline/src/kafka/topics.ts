import type { Admin, ITopicConfig, Kafka } from 'kafkajs';
import { MOST_RESULT_BYTES } from '@kessai/engine';
import type { Config } from '../runtime/config';
import { describeError, SetupError } from '../runtime/errors';
import { LogReader } from './log-reader';

const DAY_MILLISECONDS = 86_400_000;

export function topicName(config: Config, name: string): string {
  return config.KESSAI_TOPIC_PREFIX + name;
}

/** A service's consumer group and transactional id. */
export function groupName(config: Config, service: string): string {
  return `${config.KESSAI_TOPIC_PREFIX}${service}-service`;
}

export function journalOf(service: string): string {
  return `${service}-service-journal`;
}

function settingsFor(name: string, config: Config, brokers: number): ITopicConfig {
  const isJournal = name.endsWith('-journal');
  const replicationFactor = config.KESSAI_TOPIC_REPLICATION ?? Math.min(3, brokers);
  const retentionDays = isJournal ? undefined : config.KESSAI_TOPIC_RETENTION_DAYS;
  const settings = {
    'cleanup.policy': 'delete',
    'retention.ms': retentionDays === undefined ? -1 : retentionDays * DAY_MILLISECONDS,
    'retention.bytes': -1,
    'min.insync.replicas': Math.min(2, replicationFactor),
    'unclean.leader.election.enable': false,
    'max.message.bytes': MOST_RESULT_BYTES + 100_000,
  };
  return {
    topic: topicName(config, name),
    numPartitions: isJournal || name === 'business-clock' ? 1 : config.KESSAI_TOPIC_PARTITIONS,
    replicationFactor,
    configEntries: Object.entries(settings).map(([setting, value]) => ({
      name: setting,
      value: String(value),
    })),
  };
}

async function createMissing(admin: Admin, config: Config, names: readonly string[]): Promise<void> {
  const existing = new Set(await admin.listTopics());
  const missing = names.filter((name) => !existing.has(topicName(config, name)));
  if (missing.length === 0) return;
  const { brokers } = await admin.describeCluster();
  const topics = missing.map((name) => settingsFor(name, config, brokers.length));
  await admin.createTopics({ topics, waitForLeaders: false }).catch((error: Error & { errors?: Error[] }) => {
    throw new SetupError(`Cannot create ${missing.join(', ')}: ${describeError(error.errors?.[0] ?? error)}`);
  });
}

/** Creates those of the topics, named without the prefix, that do not exist. */
export async function ensureTopics(kafka: Kafka, config: Config, names: readonly string[]): Promise<void> {
  const [admin, log] = [kafka.admin(), new LogReader(kafka)];
  try {
    await admin.connect();
    await createMissing(admin, config, names);
    // On KRaft a new topic is acknowledged a moment before its partitions answer.
    await log.bounds(names.map((name) => topicName(config, name)));
  } catch (error) {
    throw error instanceof SetupError ? error : unreachable(error);
  } finally {
    await Promise.all([admin.disconnect(), log.close()]);
  }
}

export function unreachable(error: unknown): SetupError {
  return new SetupError(
    `Cannot use Kafka: ${describeError(error)}. Check KAFKA_BROKERS and the TLS and SASL settings.`,
  );
}
