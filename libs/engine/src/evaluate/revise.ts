import { type Draft, type Entry, type Result, type ResultTopic, topicOf } from '@kessai/contracts';
import type { IsoDate } from '@kessai/rules';
import { entriesBehind, type Signature } from '../facts/entries';

/** The last published revision of a result, and the unit that answers for it. */
export interface Standing {
  readonly id: string;
  readonly unit: string;
  readonly revision: number;
  readonly body: string;
}

export interface Revision extends Standing {
  /** Where to publish it; undefined if only the unit that answers for it has changed. */
  readonly topic: ResultTopic | undefined;
}

/** What a revision has besides its draft. None of it makes a difference that is worth a revision. */
interface Stamp {
  readonly revision: number;
  readonly delta?: string;
  readonly postedOn?: IsoDate;
  readonly entries?: readonly Entry[];
}

function bodyOf(draft: Draft, { revision, delta, postedOn, entries }: Stamp): string {
  const heading = { type: draft.type, id: draft.id, revision };
  return JSON.stringify(Object.assign(heading, draft, { revision, delta, postedOn, entries }));
}

function nextRevision(
  unit: string,
  draft: Draft,
  last: Result | undefined,
  today: IsoDate,
  signatures: readonly Signature[],
): Revision {
  const revision = (last?.revision ?? 0) + 1;
  const booked = last?.type === 'payment' ? BigInt(last.amount) : 0n;
  const entries = entriesBehind(draft, signatures);
  const stamp =
    draft.type === 'payment'
      ? { revision, delta: String(BigInt(draft.amount) - booked), postedOn: today, entries }
      : { revision, entries };
  return { id: draft.id, unit, revision, body: bodyOf(draft, stamp), topic: topicOf(draft) };
}

/** What to record so that `draft` stands, if it does not already. */
export function restate(
  unit: string,
  draft: Draft,
  standing: Standing | undefined,
  today: IsoDate,
  signatures: readonly Signature[] = [],
): Revision | undefined {
  if (!standing) return nextRevision(unit, draft, undefined, today, signatures);
  const last = JSON.parse(standing.body) as Result;
  if (bodyOf(draft, last) !== standing.body) return nextRevision(unit, draft, last, today, signatures);
  return standing.unit === unit ? undefined : { ...standing, unit, topic: undefined };
}

/** What to record so that a result no longer stands, if it still does. */
export function withdraw(
  standing: Standing,
  today: IsoDate,
  signatures: readonly Signature[] = [],
): Revision | undefined {
  const last = JSON.parse(standing.body) as Result;
  if (last.void) return undefined;
  const voided = { ...last, ...(last.type === 'payment' && { amount: '0' }), void: true };
  return nextRevision(standing.unit, voided, last, today, signatures);
}
