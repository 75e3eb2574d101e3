import { createLogger } from '../runtime/logging';
import { Vitals } from './vitals';

describe('vitals', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  it('are not ready until the consumer has joined, and again while it fails', () => {
    const vitals = new Vitals(createLogger('silent'));
    expect(vitals.failing()).toEqual(['consumer: it has not joined its group yet']);
    vitals.progressed('consumer');
    expect(vitals.failing()).toEqual([]);
    vitals.failed('consumer', new TypeError('a bad codec'));
    expect(vitals.failing()).toEqual(['consumer: a bad codec']);
  });

  it('show a consumer as stalled if it only sends heartbeats while failing', () => {
    const vitals = new Vitals(createLogger('silent'));
    vitals.failed('consumer', new Error('no disk'));
    jest.advanceTimersByTime(301_000);
    vitals.touched('consumer');
    vitals.progressed('evaluator');
    vitals.progressed('relay');
    expect(vitals.stalled()).toEqual(['consumer: no progress for 301 s']);
  });
});
