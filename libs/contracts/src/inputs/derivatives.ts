import { DERIVATIVE_KINDS, type DerivativeKind, OWN_ACCOUNT } from '../vocabulary';
import { decimalAboveZero, percentage, wholeAboveZero, wholeFromZero } from './decimal-field';
import { defineInput } from './define-input';
import { clearingParticipant, flag, identifier, oneOf, settlementDay } from './fields';
import { security } from './security-field';

const OPTION_TERMS = ['underlying', 'right', 'strike'] as const;

const TERMS_BY_KIND = {
  'index-future': ['underlying'],
  'mini-jgb-future': ['underlying'],
  'jgb-future': ['deliveryDate'],
  'index-option': OPTION_TERMS,
  'jgb-future-option': OPTION_TERMS,
  'stock-option': OPTION_TERMS,
  'when-issued': ['underlying', 'deliveryDate'],
} as const satisfies Record<DerivativeKind, readonly string[]>;

export const derivative = defineInput({
  type: 'derivative',
  topic: 'reference-data',
  description: 'The terms of a future, an option series or a when-issued contract.',
  key: ['security'],
  fields: {
    security,
    kind: oneOf(DERIVATIVE_KINDS),
    multiplier: wholeAboveZero
      .describe(
        "yen a point; shares, for when-issued or a stock option, where it is by default the stock's trading unit",
      )
      .optional(),
    lastTradingDate: settlementDay,
    underlying: security.describe('an index, a future or a stock; a jgb-future needs none').optional(),
    right: oneOf(['call', 'put']).describe('for options').optional(),
    strike: decimalAboveZero.describe('for options').optional(),
    deliveryDate: settlementDay.describe('for jgb-future and when-issued').optional(),
    notionalCoupon: decimalAboveZero.describe('jgb-future: percent a year, by default 6').optional(),
    marginRatio: percentage.describe('when-issued: percent of the net position').optional(),
  },
  check(terms) {
    if (terms.multiplier === undefined && terms.kind !== 'stock-option')
      return { field: 'multiplier', expected: 'it with every derivative but a stock-option' };
    const field = TERMS_BY_KIND[terms.kind].find((name) => terms[name] === undefined);
    if (field) return { field, expected: `it with every derivative of kind ${terms.kind}` };
    if (terms.underlying === terms.security)
      return { field: 'underlying', expected: "a code other than the contract's own" };
    return terms.deliveryDate !== undefined && terms.deliveryDate <= terms.lastTradingDate
      ? { field: 'deliveryDate', expected: `a date after the last trading day, ${terms.lastTradingDate}` }
      : undefined;
  },
});

const account = identifier.default(OWN_ACCOUNT);
const holding = { participant: clearingParticipant, account, security };

export const closeOut = defineInput({
  type: 'close-out',
  topic: 'clearing-events',
  description:
    "Takes a quantity from both sides of an account's position, besides that day's closing trades.",
  key: ['participant', 'account', 'security', 'date'],
  fields: { ...holding, date: settlementDay, quantity: wholeAboveZero },
});

export const positionTransfer = defineInput({
  type: 'position-transfer',
  topic: 'clearing-events',
  description: "Moves a position between participants as a day begins, at the previous day's price.",
  key: ['transferId'],
  fields: {
    transferId: identifier,
    date: settlementDay,
    security,
    account,
    from: clearingParticipant.describe('absent for an opening balance').optional(),
    to: clearingParticipant.describe('absent for a removal').optional(),
    long: wholeFromZero.default('0'),
    short: wholeFromZero.default('0'),
  },
  check({ from, to, long, short }) {
    if (from === to)
      return { field: 'to', expected: 'from, to or both, and not the same participant in each' };
    return long === '0' && short === '0'
      ? { field: 'long', expected: 'a long or a short above zero' }
      : undefined;
  },
});

export const exerciseNotice = defineInput({
  type: 'exercise-notice',
  topic: 'clearing-events',
  description: 'What an account exercises or declines on a day, or what JSCC has assigned to it.',
  key: ['participant', 'account', 'security', 'date'],
  fields: {
    ...holding,
    date: settlementDay,
    exercised: wholeFromZero.optional(),
    declined: wholeFromZero.describe('kept out of the automatic exercise at expiry').optional(),
    assigned: wholeFromZero
      .describe("if any account's is given, nothing else is assigned that day")
      .optional(),
  },
  check: ({ exercised, declined, assigned }) =>
    (exercised ?? declined ?? assigned) === undefined
      ? { field: 'exercised', expected: 'at least one of exercised, declined and assigned' }
      : undefined,
});

export const futuresTender = defineInput({
  type: 'futures-tender',
  topic: 'clearing-events',
  description: 'A bond that the seller of a JGB future tenders, or that its buyer was allotted.',
  key: ['participant', 'account', 'security', 'bond'],
  fields: {
    ...holding,
    bond: security,
    quantity: wholeAboveZero.describe('contracts'),
    taxExempt: flag.describe('its accrued interest is declared exempt from tax').optional(),
    declaredDate: settlementDay.describe('after a fail: the day of delivery declared to JSCC').optional(),
  },
});
