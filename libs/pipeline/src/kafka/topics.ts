import type { BrokerMetadata, IResourceConfigEntry, ITopicConfig } from 'kafkajs';
import { topicOf } from '@kessai/contracts';
import { MOST_RESULT_BYTES, type Service } from '@kessai/engine';
import type { Config } from '../runtime/config';
import { describeError, SetupError, UnreachableError } from '../runtime/errors';
import type { Logger } from '../runtime/logging';
import { type ClusterLink, refusalIn } from './cluster-link';
import { LogReader } from './log-reader';

const DAY_MILLISECONDS = 86_400_000;
const CREATION_MILLISECONDS = 10_000;
const FORBIDDEN_SETTING = new Set<string | undefined>(['POLICY_VIOLATION', 'INVALID_CONFIG']);

export const MOST_MESSAGE_BYTES = MOST_RESULT_BYTES + 100_000;

export function topicName(config: Config, name: string): string {
  return config.KESSAI_TOPIC_PREFIX + name;
}

export function paymentTopicsOf(config: Config, { payments }: Service): string[] {
  return payments.map((kind) => topicName(config, topicOf({ type: 'payment', kind })));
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
    'max.message.bytes': MOST_MESSAGE_BYTES,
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

interface Controller {
  metadata(topics: string[]): Promise<BrokerMetadata>;
  createTopics(request: { topics: ITopicConfig[]; validateOnly: boolean; timeout: number }): Promise<unknown>;
}

function askController<Value>(
  link: ClusterLink,
  ask: (controller: Controller) => Promise<Value>,
): Promise<Value> {
  return link.retrying([], async () =>
    ask((await link.cluster.findControllerBroker()) as unknown as Controller),
  );
}

/** Gives the broker's first refusal, if any. That another service got there first is none. */
function create(link: ClusterLink, topics: ITopicConfig[], validateOnly = false): Promise<Error | undefined> {
  return askController(link, async (controller) => {
    try {
      await controller.createTopics({ topics, validateOnly, timeout: CREATION_MILLISECONDS });
      return undefined;
    } catch (error) {
      const { errors } = error as { errors?: (Error & { retriable?: boolean })[] };
      if (!errors) throw error;
      const refusal = errors.find((each) => refusalIn(each) !== 'TOPIC_ALREADY_EXISTS');
      if (refusal?.retriable) throw refusal;
      return refusal;
    }
  });
}

/** A managed cluster may forbid some settings, and does not say which in any form that can be read. */
async function withAllowedSettings(
  link: ClusterLink,
  topic: ITopicConfig,
  logger: Logger,
): Promise<ITopicConfig> {
  const wanted = topic.configEntries ?? [];
  const isAllowed = async (configEntries: IResourceConfigEntry[]): Promise<boolean> =>
    (await create(link, [{ ...topic, configEntries }], true)) === undefined;
  const allowed: IResourceConfigEntry[] = [];
  for (const entry of wanted) if (await isAllowed([...allowed, entry])) allowed.push(entry);
  const forbidden = wanted
    .filter((entry) => !allowed.includes(entry))
    .map(({ name, value }) => `${name}=${value}`);
  if (forbidden.length > 0)
    logger.warn(
      `The broker forbids ${forbidden.join(', ')} for ${topic.topic}, which gets its default instead.`,
    );
  return { ...topic, configEntries: allowed };
}

async function createMissing(
  link: ClusterLink,
  config: Config,
  names: readonly string[],
  logger: Logger,
): Promise<void> {
  const { brokers, topicMetadata } = await askController(link, (controller) => controller.metadata([]));
  const existing = new Set(topicMetadata.map(({ topic }) => topic));
  const missing = names.filter((name) => !existing.has(topicName(config, name)));
  if (missing.length === 0) return;
  const topics = missing.map((name) => settingsFor(name, config, brokers.length));
  let refusal = await create(link, topics);
  if (FORBIDDEN_SETTING.has(refusalIn(refusal)))
    refusal = await create(
      link,
      await Promise.all(topics.map((topic) => withAllowedSettings(link, topic, logger))),
    );
  if (refusal) {
    throw new SetupError(
      `Cannot create ${missing.join(', ')}: ${describeError(refusal)}. ` +
        'Check KESSAI_TOPIC_REPLICATION and KESSAI_TOPIC_PARTITIONS, or create them yourself.',
    );
  }
}

/** Creates those of the topics, named without the prefix, that do not exist. */
export async function ensureTopics(
  link: ClusterLink,
  config: Config,
  names: readonly string[],
  logger: Logger,
): Promise<void> {
  try {
    await createMissing(link, config, names, logger);
    // On KRaft a new topic is acknowledged a moment before its partitions answer.
    await new LogReader(link).bounds(names.map((name) => topicName(config, name)));
  } catch (error) {
    throw error instanceof SetupError ? error : unreachable(error);
  }
}

const REFUSALS_TO_READ = new Set<string | undefined>([
  'UNKNOWN_TOPIC_OR_PARTITION',
  'TOPIC_AUTHORIZATION_FAILED',
]);

/** Why a topic cannot be read at all, if it cannot. */
export async function refusalToRead(link: ClusterLink, topic: string): Promise<string | undefined> {
  const named = (error: unknown): string | undefined => {
    if (REFUSALS_TO_READ.has(refusalIn(error))) return refusalIn(error);
    throw error;
  };
  // Named before the link sees it, which would wait for an unknown topic to appear.
  const refusal = await askController(link, (controller) =>
    controller.metadata([topic]).then(() => undefined, named),
  );
  if (refusal) return refusal;
  // A right to describe it is not one to read it.
  const log = new LogReader(link);
  const [bounds] = (await log.bounds([topic])).filter(({ low, high }) => high > low);
  return (
    bounds &&
    log
      .scan({ ...bounds, high: bounds.low + 1 })
      .next()
      .then(() => undefined, named)
  );
}

/** `topics` are those that were asked for. */
export function unreachable(error: unknown, topics: readonly string[] = []): UnreachableError {
  if (topics.length > 0 && refusalIn(error) === 'UNKNOWN_TOPIC_OR_PARTITION') {
    return new UnreachableError(
      `Kafka lacks ${topics.length > 1 ? 'one or more of ' : ''}${topics.join(', ')}. ` +
        'Check KESSAI_TOPIC_PREFIX and KAFKA_BROKERS, and that a service has run there.',
    );
  }
  return new UnreachableError(
    `Cannot use Kafka: ${describeError(error)}. Check KAFKA_BROKERS and the TLS and SASL settings.`,
  );
}
