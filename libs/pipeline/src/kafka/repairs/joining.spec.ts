import ConsumerGroup from 'kafkajs/src/consumer/consumerGroup';
import { repairKafkajs } from '.';

beforeAll(repairKafkajs);

/** kafkajs makes each attempt to join through the group's retrier. */
const join = (retrier: () => Promise<void>) => (ConsumerGroup.prototype as any).joinAndSync.call({ retrier });
const refusal = (type: string) => Object.assign(new Error(type), { type });

describe('joining a group', () => {
  it('waits for a coordinator that is loading', async () => {
    const attempt = jest
      .fn()
      .mockRejectedValueOnce(refusal('GROUP_LOAD_IN_PROGRESS'))
      .mockResolvedValue(undefined);
    await join(attempt);
    expect(attempt).toHaveBeenCalledTimes(2);
  });

  it('fails at once at any other refusal', async () => {
    const attempt = jest.fn().mockRejectedValue(refusal('GROUP_AUTHORIZATION_FAILED'));
    await expect(join(attempt)).rejects.toThrow('GROUP_AUTHORIZATION_FAILED');
    expect(attempt).toHaveBeenCalledTimes(1);
  });
});
