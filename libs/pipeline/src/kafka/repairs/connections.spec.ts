import RequestQueue from 'kafkajs/src/network/requestQueue';
import { repairKafkajs } from '.';

describe('a kafkajs connection', () => {
  beforeAll(() => {
    repairKafkajs();
    jest.useFakeTimers();
  });
  afterAll(() => jest.useRealTimers());

  it('sets no timer while idle, and still sets one for a request that waits', () => {
    const queue = new (RequestQueue as any)({ logger: console });
    queue.checkPendingRequests();
    expect(jest.getTimerCount()).toBe(0);

    queue.pending.push({});
    queue.scheduleCheckPendingRequests();
    expect(jest.getTimerCount()).toBe(1);
  });
});
