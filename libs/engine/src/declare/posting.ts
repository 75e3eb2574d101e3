import type { Note } from './shelf';
import type { Findings, Opening } from './unit';

/** A note, and the unit that must exist to read it. */
export interface Posting {
  readonly note: Note;
  readonly reader?: Opening;
}

export function post(postings: readonly Posting[]): Pick<Findings, 'notes' | 'opens'> {
  const readers = new Map(postings.flatMap(({ reader }) => (reader ? [[reader.unit, reader] as const] : [])));
  return { notes: postings.map(({ note }) => note), opens: [...readers.values()] };
}
