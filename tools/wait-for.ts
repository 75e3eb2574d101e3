import { setTimeout as sleep } from 'node:timers/promises';

const LONGEST_WAIT_MILLISECONDS = 100_000;

/** Asks until there is an answer, and says what it was waiting for if none comes. */
export async function waitFor<Value>(
  what: string | (() => string),
  probe: () => Promise<Value | undefined | false> | Value | undefined | false,
  { atMost = LONGEST_WAIT_MILLISECONDS, every = 100 } = {},
): Promise<Value> {
  for (const deadline = Date.now() + atMost; Date.now() < deadline; await sleep(every)) {
    const value = await probe();
    if (value !== undefined && value !== false) return value;
  }
  throw new Error(`Gave up waiting for ${typeof what === 'string' ? what : what()}`);
}
