import { z } from 'zod';
import { decimal, wholeAboveZero, wholeFromZero } from './decimal-field';
import { defineInput } from './define-input';
import { date, flag, identifier, instant, listOf, oneOf, settlementDay, timeOfDay } from './fields';
import { security } from './security-field';

/** ¥100 trillion, which splits into 20,000 parts. */
const MOST_FACE_YEN = 100_000_000_000_000n;

export const jgbTrade = defineInput({
  type: 'jgb-trade',
  topic: 'jgb-trades',
  description: 'One delivery of government bonds against funds.',
  key: ['tradeId'],
  fields: {
    tradeId: identifier,
    security,
    deliverer: identifier,
    receiver: identifier,
    face: wholeAboveZero,
    amount: wholeFromZero,
    tradeDate: date,
    settlementDate: settlementDay,
    kind: oneOf(['outright', 'repo', 'lending', 'uncollateralised-lending']).default('outright'),
    method: oneOf(['dvp', 'fop']).default('dvp'),
    accountType: identifier.default('proprietary'),
    bookEntry: flag.default(true),
    receivedAt: instant.describe('when the details for matching were exchanged').optional(),
    exemption: oneOf(['boj', 'government-fund', 'collateral']).optional(),
    venue: oneOf(['otc', 'exchange']).default('otc'),
    allocation: oneOf(['first', 'second', 'third'])
      .describe(
        "a subsequent-allocation repo: JSCC's round that allocates it; first for an end or unwind leg",
      )
      .optional(),
    jsccCleared: flag.describe("made off an exchange, but settled with JSCC and to JSCC's times").optional(),
    kyotaku: flag.describe('a transfer to or from a statutory deposit (kyotaku) account').optional(),
  },
  check: (trade) => {
    if (trade.deliverer === trade.receiver) {
      return { field: 'receiver', expected: 'a party other than the deliverer' };
    }
    if (trade.settlementDate < trade.tradeDate) {
      return { field: 'settlementDate', expected: `a date on or after the trade date, ${trade.tradeDate}` };
    }
    return BigInt(trade.face) > MOST_FACE_YEN
      ? { field: 'face', expected: `a face value of at most ${MOST_FACE_YEN} yen` }
      : undefined;
  },
});

const noticedNetting = z.object(
  {
    security,
    tradeIds: listOf(identifier),
    face: decimal,
    amount: decimal,
    deliverer: identifier.describe('who delivers that face; compared if given').nullish(),
    payer: identifier.describe('who pays that amount; compared if given').nullish(),
  },
  { error: 'an object with security, tradeIds, face and amount' },
);

export const jgbNotice = defineInput({
  type: 'jgb-notice',
  topic: 'jgb-trades',
  description: "One party's matching notice to the other, listing what it expects to net.",
  key: ['from', 'to', 'settlementDate'],
  fields: {
    from: identifier,
    to: identifier,
    settlementDate: settlementDay,
    nettings: listOf(noticedNetting),
  },
  check: (notice) =>
    notice.from === notice.to ? { field: 'to', expected: 'a party other than the sender' } : undefined,
});

/** JSDA-RTGS III.6(1): no agreement puts off a fail past the end of BOJ-NET's core hours. */
const CORE_HOURS_END = '16:30:00';

/** JSDA-RTGS IV.3(3). */
const NETTING_FIXED = '17:30:00';

/** Two weeks: an earlier deadline is more likely a slip than an agreement. */
const MOST_DEADLINE_DAYS = 10;

const TWO_PARTIES = 'a list of two different parties, such as ["A", "B"]';

export const jgbAgreement = defineInput({
  type: 'jgb-agreement',
  topic: 'reference-data',
  description: 'What two parties have agreed on netting and fails charges.',
  key: ['parties', 'date'],
  fields: {
    parties: z
      .array(identifier, { error: TWO_PARTIES })
      .length(2, { error: TWO_PARTIES })
      .refine(([first, second]) => first !== second, { error: TWO_PARTIES })
      .overwrite((parties) => parties.toSorted())
      .describe('in any order'),
    date: date.describe('the first settlement day it applies to; from the start, if absent').optional(),
    scheme: oneOf(['none', 'pair-off', 'one-to-one', 'consolidated']),
    netFop: oneOf(['no', 'separately', 'with-dvp']).default('no'),
    netUncollateralised: flag.default(false),
    deadline: timeOfDay.default('16:30'),
    failsCharge: flag.default(false),
    claimThreshold: wholeFromZero.prefault('0'),
    cutOff: timeOfDay.describe('when they take a delivery to have failed, if not at 14:00').optional(),
    afterCoreHours: flag.describe('they also settle after 16:30').optional(),
    deadlineDays: wholeAboveZero
      .describe('how many business days before settlement the deadline is, if not 1')
      .optional(),
    netKinds: oneOf(['sales', 'lending', 'separately'])
      .describe('only sales and repos net, only lending, or each by itself; all together, if absent')
      .optional(),
    netAccountTypes: listOf(identifier)
      .describe('the only account types that net; all, if absent')
      .optional(),
    noticeDeadline: timeOfDay
      .describe('when matching notices are due on the eve, if not at 17:00')
      .optional(),
  },
  check: ({ cutOff, afterCoreHours, deadlineDays, noticeDeadline }) => {
    if (noticeDeadline !== undefined && noticeDeadline > NETTING_FIXED) {
      return { field: 'noticeDeadline', expected: 'a time no later than 17:30, when the netting is fixed' };
    }
    if (Number(deadlineDays ?? 1) > MOST_DEADLINE_DAYS) {
      return { field: 'deadlineDays', expected: `a number of business days from 1 to ${MOST_DEADLINE_DAYS}` };
    }
    return cutOff !== undefined && cutOff > CORE_HOURS_END && !afterCoreHours
      ? { field: 'cutOff', expected: 'a time no later than 16:30, or afterCoreHours with it' }
      : undefined;
  },
});
