import { dangerIn, warningsFor } from './topic-faults';

const SOUND = {
  ...{
    'cleanup.policy': 'delete',
    'retention.ms': '-1',
    'retention.bytes': '-1',
    'max.message.bytes': '8100000',
  },
  ...{ 'min.insync.replicas': '2', 'unclean.leader.election.enable': 'false' },
};
const topic = (values: object, copies = 3, brokers = 3) => ({
  topic: 't',
  copies,
  brokers,
  values: { ...SOUND, ...values },
});
const warnings = (settings: ReturnType<typeof topic>) =>
  warningsFor([{ settings, role: 'results' }], 'kafka:9092');

describe("a topic's settings", () => {
  it('pass as Kessai makes them, on three brokers and on one', () => {
    expect(warnings(topic({}))).toEqual([]);
    expect(warnings(topic({ 'min.insync.replicas': '1' }, 1, 1))).toEqual([]);
    expect(dangerIn(topic({}), 'payments', 'kafka:9092')).toBeUndefined();
  });

  it.each([
    [{ 'retention.bytes': '1000' }, 'retention.bytes=-1'],
    [{ 'min.insync.replicas': '1' }, 'min.insync.replicas=2'],
    [{ 'unclean.leader.election.enable': 'true' }, 'unclean.leader.election.enable=false'],
    [{ 'max.message.bytes': '1048588' }, 'max.message.bytes=8100000'],
  ])('warn of %j with the command that mends it', (values, mend) => {
    const command = `kafka-configs.sh --bootstrap-server kafka:9092 --alter --entity-type topics --entity-name t --add-config ${mend}`;
    expect(warnings(topic(values))).toEqual([expect.stringContaining(command)]);
  });

  it('warn of fewer replicas than the cluster could hold', () => {
    expect(warnings(topic({}, 2))).toEqual([expect.stringMatching(/replication factor of 2.*3 replicas/)]);
  });

  it('are a danger if compaction is any part of the policy', () => {
    expect(dangerIn(topic({ 'cleanup.policy': 'compact,delete' }), 'input', 'kafka:9092')).toContain(
      't has cleanup.policy=compact,delete',
    );
  });
});
