import type { Evaluation, Service } from '@kessai/engine';

const FIRST_BATCH_UNITS = { usual: 50, large: 4 };
const MOST_BATCH_UNITS = 500;

/** A batch aims at no more than this many, which bounds its memory however large its units are. */
const BATCH_SIZE = { results: 2_000, reads: 40_000 };

export function firstBatchUnits({ units }: Service, phase: string): number {
  const kind = units.find(({ name }) => phase.startsWith(`${name}/`));
  return FIRST_BATCH_UNITS[kind?.isLarge ? 'large' : 'usual'];
}

/** How many units to take next, going by the evaluations of the `taken` before them. */
export function nextBatchUnits(evaluations: readonly Evaluation[], taken: number): number {
  const fullness = Math.max(
    evaluations.reduce((count, { results }) => count + results.length, 1) / BATCH_SIZE.results,
    evaluations.reduce((count, { reads, factsRead }) => count + Math.max(reads.size, factsRead), 1) /
      BATCH_SIZE.reads,
  );
  return Math.min(MOST_BATCH_UNITS, Math.ceil(taken / fullness));
}
