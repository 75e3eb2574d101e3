import { setImmediate } from 'node:timers/promises';
import Runner from 'kafkajs/src/consumer/runner';
import { repairKafkajs } from '.';

beforeAll(repairKafkajs);

it('stops a consumer that is replacing its fetchers because a broker has left', async () => {
  let [nodeIds, asked] = [['1', '2'], 0];
  const answer: Record<string, (batches: []) => void> = {};
  const consumerGroup = {
    ...{ connect: jest.fn(), joinAndSync: jest.fn(), heartbeat: jest.fn(), leave: jest.fn() },
    fetch: (nodeId: string) => new Promise((resolve) => (answer[nodeId] = resolve)),
    getNodeIds() {
      // A loop of promises would keep Jest's own timeout from ever firing.
      if ((asked += 1) > 1_000) throw new TypeError('It is spinning');
      return nodeIds;
    },
  };
  const logger = { namespace: () => logger, debug: jest.fn(), info: jest.fn() };
  const onCrash = jest.fn();
  const instrumentationEmitter = { emit: jest.fn() };
  const runner = new (Runner as any)({ logger, consumerGroup, instrumentationEmitter, onCrash });
  await runner.start();

  nodeIds = ['1'];
  answer[2]!([]);
  await setImmediate();
  const stopped = runner.stop();
  answer[1]!([]);
  await stopped;

  expect(onCrash).not.toHaveBeenCalled();
  expect(consumerGroup.leave).toHaveBeenCalledTimes(1);
});
