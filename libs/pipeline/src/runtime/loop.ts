import { setTimeout as sleep } from 'node:timers/promises';
import type { Part, Vitals } from '../operations/vitals';
import type { Bell } from './bell';
import { SetupError } from './errors';

/** How soon a replica notices work that another one has left. Its own rings the bell. */
const POLL_MILLISECONDS = 750;

/** Waits a little longer after each failure in a row, up to two seconds. */
export async function backOff(failuresInARow: number, stop?: AbortSignal): Promise<void> {
  const milliseconds = Math.min(50 * 2 ** failuresInARow, 2_000) * (0.5 + Math.random() / 2);
  await sleep(milliseconds, undefined, { signal: stop }).catch(() => undefined);
}

export interface Worker {
  /** Does one bounded piece of work, and says whether there may be more. */
  step(): Promise<boolean>;
}

/** Steps a worker until told to stop. Every fault is retried, but for one that needs an operator. */
export async function keepWorking(
  worker: Worker,
  { part, bell, vitals, stop }: { part: Part; bell: Bell; vitals: Vitals; stop: AbortSignal },
): Promise<void> {
  stop.addEventListener('abort', () => bell.ring());
  for (let failures = 0; !stop.aborted;) {
    try {
      const busy = await worker.step();
      vitals.progressed(part);
      failures = 0;
      if (!busy) await bell.wait(POLL_MILLISECONDS);
    } catch (error) {
      if (error instanceof SetupError) throw error;
      vitals.failed(part, error);
      await backOff(failures++, stop);
    }
  }
}

export async function workUntilIdle(worker: Worker): Promise<void> {
  for (let busy = true; busy;) busy = await worker.step();
}
