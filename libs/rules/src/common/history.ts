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

/** The history, from an instant on, of a value that can change only when one of its sources does. */
export function deriveHistory<Value>(
  since: Instant,
  sources: readonly History<unknown>[],
  valueAt: (instant: Instant) => Value | undefined,
): History<Value> {
  const changes = sources.flatMap((source) => source.map(({ knownFrom }) => Math.max(since, knownFrom)));
  const versions: Version<Value>[] = [];
  for (const knownFrom of [...new Set([since, ...changes])].sort((first, second) => first - second)) {
    const fact = valueAt(knownFrom);
    if (JSON.stringify(fact) !== JSON.stringify(versions.at(-1)?.fact)) versions.push({ knownFrom, fact });
  }
  return versions;
}
