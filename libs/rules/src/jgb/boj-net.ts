import { createHash } from 'node:crypto';
import type { Draft, Input } from '@kessai/contracts';
import { endOfDay, type IsoDate } from '../calendar/dates';
import { alert } from '../common/drafts';
import { factAsOf, type History } from '../common/history';
import { citeGuidelines } from './guidelines';
import type { PairDay } from './trade';

export type Participant = Input<'participant'>;

type BojNetFields = Draft<'jgb-instruction'>['bojNet'];
type BojNetParty = BojNetFields['deliveringParty'];

const FOUR_DIGITS = { pattern: /^\d{4}$/, expected: 'four one-byte digits' };

/** II.5(3)iv: one-byte letters, digits, signs and kana, with no line break; ISO 20022 allows 35. */
const ONE_BYTE_TEXT = { pattern: /^[ -~\uFF61-\uFF9F]{1,35}$/, expected: 'at most 35 one-byte characters' };

/** II.5(3)iii B. */
const CODES = {
  bank: { issuer: 'BA', ...FOUR_DIGITS },
  'securities-firm': { issuer: 'SC', ...FOUR_DIGITS },
  'non-resident': { issuer: 'NR', ...ONE_BYTE_TEXT },
  fund: { issuer: 'FN', ...ONE_BYTE_TEXT },
} as const;

/** II.5(3)ii and iii. A resident's BIC needs prior agreement (iv), so it serves only where there is no code. */
function partyOf(participant: Participant | undefined): BojNetParty {
  if (!participant) return null;
  const { category, code, bic } = participant;
  if (bic !== undefined && (category === 'non-resident' || code === undefined)) return { bic };
  if (code === undefined) return null;
  if (category === undefined) return ONE_BYTE_TEXT.pattern.test(code) ? { identification: code } : null;
  const { pattern, issuer } = CODES[category];
  return pattern.test(code) ? { identification: code, issuer } : null;
}

/**
 * A participant has no date of its own, so a code that changes after the settlement day is meant for later days.
 * Only an instruction that had no usable code takes one that comes later.
 */
export function participantOn(
  history: History<Participant>,
  settlementDate: IsoDate,
): Participant | undefined {
  const dayEnded = endOfDay(settlementDate);
  const later = history.filter(({ knownFrom }) => knownFrom > dayEnded).map(({ fact }) => fact);
  const versions = [factAsOf(history, dayEnded), ...later];
  return versions.find((version) => partyOf(version) !== null) ?? versions.at(-1);
}

/** II.5(4) leaves the content to the sender. A digest of the result's id fits the field and never changes. */
function tradingId(instructionId: string, settlementDate: IsoDate): string {
  const digest = createHash('sha256').update(instructionId).digest('hex');
  return settlementDate.replaceAll('-', '') + digest.slice(0, 24).toUpperCase();
}

export function bojNetFields(
  instruction: Pick<Draft<'jgb-instruction'>, 'id' | 'date' | 'accountType' | 'deliverer' | 'receiver'>,
  participants: readonly Participant[],
): BojNetFields {
  const party = (name: string | null): BojNetParty =>
    partyOf(participants.find(({ participant }) => participant === name));
  return {
    tradingId: tradingId(instruction.id, instruction.date),
    // II.5(5).
    transactionType: { identification: 'TRFR', issuer: 'BOJ' },
    deliveringParty: party(instruction.deliverer),
    receivingParty: party(instruction.receiver),
    // II.5(3)v. Both parties use one instruction, so each must leave out its own code.
    omitOwnCode: instruction.accountType === 'proprietary',
  };
}

/** Participants that have a category or a code, but nothing that BOJ-NET would take. */
export function unusableCodes(day: PairDay, participants: readonly Participant[]): Draft<'alert'>[] {
  return participants
    .filter((each) => (each.category ?? each.code) !== undefined && partyOf(each) === null)
    .map(({ participant, category, code }) =>
      alert({
        ...citeGuidelines('II.5(3)', day.settlementDate),
        code: 'unusable-party-code',
        severity: 'warning',
        date: day.settlementDate,
        participant,
        qualifiers: day.parties,
        message:
          `${participant} has ${code === undefined ? 'no code' : `the code ${code}`}, so the instructions ` +
          `between ${day.parties.join(' and ')} do not identify it to BOJ-NET. Send its participant with a ` +
          `code of ${(category ? CODES[category] : ONE_BYTE_TEXT).expected}.`,
      }),
    );
}
