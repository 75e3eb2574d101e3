import type { Warning } from '@kessai/files';
import type { Listing } from './top';

/** What a run knows of its results that they do not say themselves. */
export interface Caveats {
  /** Some of the books' results went to another folder. */
  readonly isPartial: boolean;
  /** Of the last run's files. */
  readonly warnings: Listing<Warning>;
}

export const NO_CAVEATS: Caveats = { isPartial: false, warnings: { items: [], count: 0 } };

export const ONLY_PART =
  'has only part of the results, since runs on the same --state wrote others elsewhere. ' +
  'Its totals leave those out. For the whole books, run all the files again on a new --state, and keep to one --out.';
