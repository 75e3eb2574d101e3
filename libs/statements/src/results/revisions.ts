import {
  POSITION_PAYMENT_KINDS,
  type PositionPaymentKind,
  type Result,
  RESULTS,
  type ResultTopic,
} from '@kessai/contracts';
import type { ResultSource } from './source';

export const PAYMENT_TOPICS: readonly ResultTopic[] = [
  ...RESULTS.payment.topics,
  ...RESULTS['clearing-payment'].topics,
  ...RESULTS['membership-payment'].topics,
];

export const isPositionKind = (kind: string): kind is PositionPaymentKind =>
  POSITION_PAYMENT_KINDS.some((known) => known === kind);

/** Spares parsing a market's net deliveries and positions, which share a topic with its payments. */
export const mayBePayment = (json: string): boolean =>
  !json.startsWith('{"type":"net-delivery",') && !json.startsWith('{"type":"position",');

const FIRST_REVISION = /^\{"type":"[a-z-]+","id":"[^"]*","revision":1,/;

/**
 * Every revision, and whether it stands: it is its result's last, and not void. The topics are read twice, so that
 * only the ids of revised results are ever held. A revision published between the two readings is left out.
 */
export async function* revisionsOn(
  source: ResultSource,
  topics: readonly ResultTopic[],
  mayMatter: (json: string) => boolean = () => true,
): AsyncGenerator<{ result: Result; stands: boolean }> {
  const lastRevisions = new Map<string, number>();
  for await (const { id, revision } of source.results(
    topics,
    (json) => mayMatter(json) && !FIRST_REVISION.test(json),
  )) {
    if (revision > 1) lastRevisions.set(id, revision);
  }
  for await (const result of source.results(topics, mayMatter)) {
    const last = lastRevisions.get(result.id) ?? 1;
    if (result.revision <= last) yield { result, stands: result.revision === last && !result.void };
  }
}

const PARTY_FIELDS = ['participant', 'payer', 'payee', 'deliverer', 'receiver'];

export function partiesTo(result: Result): string[] {
  if ('parties' in result) return result.parties;
  const fields: Record<string, unknown> = result;
  return PARTY_FIELDS.map((field) => fields[field]).filter((party) => typeof party === 'string');
}
