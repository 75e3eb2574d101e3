import type { Draft, Input } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { alert, type AlertTerms } from '../common/drafts';
import { grouped } from '../money/decimal';
import type { AuctionOutcome } from './auction';
import { designationsOf, type Review } from './designation';
import type { Rejection } from './knowledge';
import { editionOn } from './terms';
import { dayOf } from './windows';

// A decision is never rewritten. These compare it with what would be decided now, and say what differs.

export type Submission = Input<'buyin-request' | 'buyin-withdrawal' | 'buyin-offer'>;

type Subject = Pick<AlertTerms, 'date' | 'rule' | 'security' | 'participant' | 'ref' | 'qualifiers'>;

const DIFFERENCES_SHOWN = 5;
const UNDO_OR_APPEAL =
  'If the later input is a mistake, send the earlier one again; if not, take it up with JSCC.';

function changed(
  subject: Subject,
  differences: readonly string[],
  remedy = UNDO_OR_APPEAL,
): Draft<'alert'>[] {
  if (differences.length === 0) return [];
  const more = differences.length - DIFFERENCES_SHOWN;
  const message =
    `${differences.slice(0, DIFFERENCES_SHOWN).join(' ')}${more > 0 ? ` There are ${more} more differences.` : ''} ` +
    `The decision stands. ${remedy}`;
  const edition = editionOn(subject.date).from;
  return [alert({ ...subject, edition, code: 'changed-after-decision', severity: 'warning', message })];
}

export function idOf(submission: Submission): string {
  if (submission.type === 'buyin-request') return submission.requestId;
  return submission.type === 'buyin-offer' ? submission.offerId : submission.withdrawalId;
}

const RULE_BY_TYPE = {
  'buyin-request': 'JSCC-FAIL 10',
  'buyin-withdrawal': 'JSCC-FAIL 13',
  'buyin-offer': 'JSCC-FAIL 15',
};

function about(submission: Submission, cause: string): Subject {
  const { type, security, participant } = submission;
  const ref = idOf(submission);
  return {
    date: dayOf(submission),
    rule: RULE_BY_TYPE[type],
    security,
    participant,
    ref,
    qualifiers: [type, cause],
  };
}

/** Everything about a submission but its time of day, which a mere repeat may change. */
function termsOf(submission: Submission): string {
  const who = `${submission.participant}'s on ${dayOf(submission)}`;
  if (submission.type === 'buyin-withdrawal') {
    return `${who}, of its ${submission.security} requests of ${submission.requestDate}`;
  }
  const what = `${who}, for ${grouped(submission.quantity)} of ${submission.security}`;
  if (submission.type === 'buyin-request') return what;
  return `${what} at ${grouped(submission.price)} (${submission.account} account)`;
}

/** A submission that was amended or cancelled after it had been answered. */
export function amendedSince(answered: Submission, latest: Submission | undefined): Draft<'alert'>[] {
  if (latest && termsOf(latest) === termsOf(answered)) return [];
  const now = latest ? `is now ${termsOf(latest)}` : 'has since been cancelled';
  const difference = `${answered.type} ${idOf(answered)} was answered as ${termsOf(answered)}, and ${now}.`;
  return changed(about(answered, 'amended'), [difference]);
}

/** A request or withdrawal that was timed to bear on a day's designation, but arrived after it. */
export function missedDesignation(submission: Submission, date: IsoDate): Draft<'alert'>[] {
  const difference =
    `${submission.type} ${idOf(submission)} is timed ${submission.time}, but arrived after ` +
    `the designation of ${date}, which took no account of it.`;
  const subject = { ...about(submission, 'late'), date, rule: 'JSCC-FAIL 14' };
  return changed(subject, [difference], 'Find out what held it up, and take up any loss with JSCC.');
}

function verdict(reason: string | undefined): string {
  return reason ? `rejected as ${reason}` : 'accepted';
}

export function answerChanged(
  submission: Submission,
  decided: Rejection<string> | undefined,
  now: Rejection<string> | undefined,
): Draft<'alert'>[] {
  if (decided?.reason === now?.reason) return [];
  const difference = `${submission.type} ${idOf(submission)} was ${verdict(decided?.reason)}, and would now be ${verdict(now?.reason)}.`;
  return changed(about(submission, 'facts'), [difference]);
}

export function reviewChanged(
  date: IsoDate,
  security: string,
  decided: Review,
  now: Review,
): Draft<'alert'>[] {
  const differences: string[] = [];
  decided.requests.forEach(({ requestId, status, remaining }, index) => {
    const other = now.requests[index];
    if (!other) return;
    // A request that could have been shrunk sooner is shrunk by the next review, and no harm is done.
    const isLost = BigInt(other.remaining) > BigInt(remaining);
    if (isLost || (other.status === 'expired' && status === 'open')) {
      differences.push(
        `Request ${requestId} was left ${status} with ${grouped(remaining)} to buy, ` +
          `and would now be ${other.status} with ${grouped(other.remaining)}.`,
      );
    }
  });
  const quantities = ({ order }: Review): Map<string, string> =>
    new Map(
      designationsOf(date, order).map(({ participant, ref, requestId, quantity }) => [
        `For request ${requestId}, ${participant}'s ${ref}`,
        grouped(quantity),
      ]),
    );
  const [before, after] = [quantities(decided), quantities(now)];
  for (const buyer of new Set([...before.keys(), ...after.keys()])) {
    const [was, would] = [before.get(buyer) ?? 'nothing', after.get(buyer) ?? 'nothing'];
    if (was !== would) differences.push(`${buyer} was designated for ${was}, and would now be for ${would}.`);
  }
  return changed({ date, rule: 'JSCC-FAIL 14', security, qualifiers: ['designation'] }, differences);
}

function auctionInWords({
  status,
  basePrice,
  filled,
  contractPrice,
  settlementDate,
}: Draft<'buyin-auction'>): string {
  const base = basePrice === null ? '' : ` on a base price of ${grouped(basePrice)}`;
  const trade =
    contractPrice === null ? '' : `, ${grouped(filled)} at ${grouped(contractPrice)} for ${settlementDate}`;
  return `${status}${base}${trade}`;
}

function offerInWords({ reason, filled }: Draft<'buyin-offer-status'>): string {
  return reason ? verdict(reason) : `filled for ${grouped(filled)}`;
}

export function auctionChanged(decided: AuctionOutcome, now: AuctionOutcome): Draft<'alert'>[] {
  if (!decided.auction || !now.auction) return [];
  const comparisons = [
    ['The auction', auctionInWords(decided.auction), auctionInWords(now.auction)],
    ...decided.offers.map((offer, index) => [
      `Offer ${offer.offerId}`,
      offerInWords(offer),
      offerInWords(now.offers[index] ?? offer),
    ]),
  ];
  const differences = comparisons
    .filter(([, was, would]) => was !== would)
    .map(([subject, was, would]) => `${subject} was ${was}, and would now be ${would}.`);
  const { date, security, id } = decided.auction;
  return changed({ date, rule: 'JSCC-FAIL 16', security, ref: id }, differences);
}
