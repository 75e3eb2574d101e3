import { type BrokerMetadata, KafkaJSProtocolError } from 'kafkajs';
import BrokerPool from 'kafkajs/src/cluster/brokerPool';
import metadataResponse from 'kafkajs/src/protocol/requests/metadata/v6/response';
import shuffle from 'kafkajs/src/utils/shuffle';

const BROKERS_ASKED = 3;

/** How long two brokers that disagree are given for a third to settle it, before all are asked again. */
const TIE_MILLISECONDS = 250;

interface Informant {
  metadata(topics: string[]): Promise<BrokerMetadata>;
}

interface PoolInsides {
  getNodeIds(): string[];
  findBroker(node: { nodeId: string }): Promise<Informant>;
  findConnectedBroker: (this: PoolInsides) => Promise<Informant>;
}

/** Who leads each partition, in a form that can be compared. */
export function leadersIn(topics: BrokerMetadata['topicMetadata']): string {
  return topics
    .flatMap(({ topic, partitionMetadata }) =>
      partitionMetadata.map(({ partitionId, leader }) => `${topic}/${partitionId} ${leader}`),
    )
    .sort()
    .join();
}

/** The first answer that another agrees with, or the only one if the rest fail; undefined if they all do. */
export function secondedAnswer(
  answers: readonly Promise<BrokerMetadata>[],
): Promise<BrokerMetadata | undefined> {
  const heard = new Map<string, BrokerMetadata>();
  let tie: NodeJS.Timeout | undefined;
  return new Promise<BrokerMetadata | undefined>((resolve, reject) => {
    // Of this type, kafkajs asks again.
    const disagreement = { type: 'LEADER_NOT_AVAILABLE', message: 'The brokers disagree on who leads' };
    const disagree = (): void =>
      reject(new KafkaJSProtocolError(Object.assign(new Error(), disagreement, { retriable: true })));
    const hear = (answer: BrokerMetadata): void => {
      const leaders = leadersIn(answer.topicMetadata);
      if (heard.has(leaders)) return resolve(answer);
      if (heard.set(leaders, answer).size > 1) tie ??= setTimeout(disagree, TIE_MILLISECONDS);
    };
    void Promise.allSettled(answers.map((answer) => answer.then(hear))).then(() =>
      heard.size > 1 ? disagree() : resolve([...heard.values()][0]),
    );
  }).finally(() => clearTimeout(tie));
}

/**
 * kafkajs believes one broker, picked at random. A frozen one keeps it waiting, and one that has just thawed names
 * itself the leader of partitions that have grown elsewhere.
 */
function believeTwoBrokers(): void {
  const pool = BrokerPool.prototype as PoolInsides;
  const { findConnectedBroker } = pool;
  pool.findConnectedBroker = async function () {
    if (this.getNodeIds().length < 2) return findConnectedBroker.call(this);
    return {
      metadata: async (topics) => {
        const nodeIds = (shuffle as (all: string[]) => string[])(this.getNodeIds()).slice(0, BROKERS_ASKED);
        const answers = nodeIds.map(async (nodeId) => (await this.findBroker({ nodeId })).metadata(topics));
        return (await secondedAnswer(answers)) ?? (await findConnectedBroker.call(this)).metadata(topics);
      },
    };
  };
}

/** One partition without a leader, even of a stranger's topic, fails the whole answer. Its leader of -1 says enough. */
function passOverLeaderlessPartitions(): void {
  const response = metadataResponse as { parse: (answer: BrokerMetadata) => Promise<BrokerMetadata> };
  const { parse } = response;
  response.parse = (answer) => {
    for (const { partitionMetadata } of answer.topicMetadata)
      for (const partition of partitionMetadata) partition.partitionErrorCode = 0;
    return parse(answer);
  };
}

export function repairMetadata(): void {
  believeTwoBrokers();
  passOverLeaderlessPartitions();
}
