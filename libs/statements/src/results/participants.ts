import { quoted, RESULT_TOPICS } from '@kessai/contracts';
import { NoInputError } from '@kessai/files';
import { compareText } from '@kessai/rules';
import { printable, some } from '../text';
import { Nearest } from './nearest';
import { partiesTo } from './revisions';
import type { ResultSource } from './source';

/** A mistyped code must not pass for a participant that owes nothing. */
export async function requireParticipant(source: ResultSource, participant: string): Promise<void> {
  const known = new Set<string>();
  for await (const result of source.results(RESULT_TOPICS)) {
    for (const party of partiesTo(result)) known.add(party);
    if (known.has(participant)) return;
  }
  const nearest = new Nearest(participant);
  for (const name of known) nearest.consider(name);
  const names = nearest.names.length > 0 ? nearest.names : [...known].sort(compareText);
  const remedy = names.length > 0 ? `Try ${some(names)}.` : 'They name no participant at all.';
  throw new NoInputError(printable(`No result names the participant ${quoted(participant)}. ${remedy}`));
}
