import type { Evaluation } from '@kessai/engine';

export const FIRST_BATCH_UNITS = 50;
const MOST_BATCH_UNITS = 500;

/** A batch aims at no more than this many, which bounds its memory however large its units are. */
const BATCH_SIZE = { results: 2_000, reads: 40_000 };

/** How many units to take next, going by the evaluations of the `taken` before them. */
export function nextBatchUnits(evaluations: readonly Evaluation[], taken: number): number {
  const fullness = Math.max(
    evaluations.reduce((count, { results }) => count + results.length, 1) / BATCH_SIZE.results,
    evaluations.reduce((count, { reads, factsRead }) => count + Math.max(reads.size, factsRead), 1) /
      BATCH_SIZE.reads,
  );
  return Math.min(MOST_BATCH_UNITS, Math.ceil(taken / fullness));
}
