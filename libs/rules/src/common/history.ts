import type { Instant } from '../calendar/dates';

/** What a key held from one instant on; no fact if it had been cancelled. */
export interface Version<Fact> {
  readonly knownFrom: Instant;
  readonly fact: Fact | undefined;
}

/** Everything that one key has held, oldest first. */
export type History<Fact> = readonly Version<Fact>[];

export function factAsOf<Fact>(history: History<Fact>, instant: Instant): Fact | undefined {
  return history.findLast(({ knownFrom }) => knownFrom <= instant)?.fact;
}
