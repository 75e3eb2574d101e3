import { groupBy } from '@kessai/rules';
import { isCompacted, type TopicSettings } from '../kafka/topic-settings';
import { MOST_MESSAGE_BYTES } from '../kafka/topics';

export type Role = 'input' | 'journal' | 'payments' | 'results';

interface Fault {
  /** The setting as it is, and what comes of it. */
  readonly cause: string;
  /** The setting as it should be, or a sentence if no setting mends it. */
  readonly mend: { readonly setting: string } | { readonly advice: string };
}

const LOST_TO_COMPACTION: Record<Exclude<Role, 'results'>, string> = {
  input: 'a fact can be removed before it is read',
  journal: 'the record of what was published is removed, and a failover cannot be recovered from',
  payments: 'a revision can be removed before its delta is booked',
};

function command(server: string, topic: string, setting: string): string {
  return `kafka-configs.sh --bootstrap-server ${server} --alter --entity-type topics --entity-name ${topic} --add-config ${setting}`;
}

/** The message of an alert, if money could be lost on the topic. */
export function dangerIn(settings: TopicSettings, role: Role, server: string): string | undefined {
  if (role === 'results' || !isCompacted(settings)) return undefined;
  const { topic, values } = settings;
  return (
    `${topic} has cleanup.policy=${values['cleanup.policy']}, so ${LOST_TO_COMPACTION[role]}. ` +
    `Mend it, start the service again and run kessai verify: ${command(server, topic, 'cleanup.policy=delete')}`
  );
}

function weaknessesOf(settings: TopicSettings, role: Role): Fault[] {
  const { values, copies, brokers } = settings;
  const faults: Fault[] = [];
  const check = (
    name: string,
    isWeak: (value: string) => boolean,
    effect: string,
    better: string | number,
  ): void => {
    const value = values[name];
    if (value !== undefined && isWeak(value))
      faults.push({ cause: `${name}=${value}, so ${effect}`, mend: { setting: `${name}=${better}` } });
  };
  const noRebuild = 'a database can be restored only from within it, and not rebuilt';
  for (const name of ['retention.ms', 'retention.bytes'])
    check(name, (value) => Number(value) >= 0, noRebuild, -1);
  if (role === 'results')
    check('cleanup.policy', () => isCompacted(settings), 'a database cannot be rebuilt', 'delete');
  if (role === 'results') {
    const blocks = 'a larger result would hold up all that follow it';
    check('max.message.bytes', (value) => Number(value) < MOST_MESSAGE_BYTES, blocks, MOST_MESSAGE_BYTES);
  }

  const lostWithABroker = 'acknowledged messages can be lost with one broker';
  check('min.insync.replicas', (value) => Number(value) < Math.min(2, copies), lostWithABroker, 2);
  check('unclean.leader.election.enable', (value) => value === 'true', lostWithABroker, 'false');
  if (copies < Math.min(3, brokers)) {
    faults.push({
      cause: `a replication factor of ${copies}, so one broker's loss can stop it or lose messages`,
      mend: { advice: `Give it ${Math.min(3, brokers)} replicas with kafka-reassign-partitions.sh.` },
    });
  }
  return faults;
}

/** Where only a rebuild or durability would suffer: a sentence for each fault, naming all the topics that have it. */
export function warningsFor(
  topics: readonly { settings: TopicSettings; role: Role }[],
  server: string,
): string[] {
  const found = topics.flatMap(({ settings, role }) =>
    weaknessesOf(settings, role).map((fault) => ({ ...fault, topic: settings.topic })),
  );
  return [...groupBy(found, ({ cause }) => cause)].flatMap(([cause, faults]) => {
    const [first, ...others] = faults;
    if (!first) return [];
    const { mend, topic } = first;
    const remedy = 'advice' in mend ? mend.advice : `To mend one: ${command(server, topic, mend.setting)}`;
    return `${faults.map((fault) => fault.topic).join(', ')} ${others.length > 0 ? 'have' : 'has'} ${cause}. ${remedy}`;
  });
}
