import { FIRST_SETTLEMENT_DAY } from '@kessai/contracts';
import type { Findings, Note, Opening } from '@kessai/engine';

/** The date of a unit whose subject outlives any one day, and whose own dates a correction may move. */
export const UNDATED = FIRST_SETTLEMENT_DAY;

/** A note, and the unit that must exist to read it. */
export interface Posting {
  readonly note: Note;
  readonly reader?: Opening;
}

export function post(postings: readonly Posting[]): Pick<Findings, 'notes' | 'opens'> {
  const readers = new Map(postings.flatMap(({ reader }) => (reader ? [[reader.unit, reader] as const] : [])));
  return { notes: postings.map(({ note }) => note), opens: [...readers.values()] };
}
