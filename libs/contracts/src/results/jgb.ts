import { z } from 'zod';
import { date, defineResult, instant, name, yen } from './fields';

const parties = z.array(name).length(2).describe('in order of code');
const scheme = z.enum(['gross', 'pair-off', 'one-to-one', 'consolidated']);

/** What changes hands, once the legs have been offset. */
const movement = {
  deliverer: name.nullable().describe('null when no bonds move'),
  receiver: name.nullable(),
  face: yen,
  payer: name.nullable().describe('null when no money moves'),
  payee: name.nullable(),
  amount: yen,
};

const grossReason = z.enum([
  'exchange',
  'exempt',
  'not-book-entry',
  'same-day',
  'known-late',
  'no-agreement',
  'fop',
  'uncollateralised',
  'late-details',
  'no-offset',
]);

const bojNetParty = z
  .object({
    bic: name.optional(),
    identification: name.optional(),
    issuer: z.enum(['BA', 'SC', 'NR', 'FN']).optional(),
  })
  .nullable()
  .describe('a BIC, or a code and its issuer; null if no usable one is known or no bonds move');

export const jgbInstruction = defineResult('jgb-instruction', 'One settlement to make on BOJ-NET.', {
  security: name,
  parties,
  accountType: name,
  method: z.enum(['dvp', 'fop']).describe('dvp if any leg is'),
  scheme,
  grossReason: grossReason.describe('why a gross part was not netted').optional(),
  ...movement,
  legs: z.array(z.object({ tradeId: name, part: z.int().min(1), deliverer: name, face: yen, amount: yen })),
  priority: z
    .int()
    .min(0)
    .describe('lowest first: 1 for ¥5bn face, one more for each ¥50,000 less, 0 above ¥5bn'),
  effectiveAt: instant.describe('when a netting in which no money moves takes effect').optional(),
  targetAt: instant.describe('when it should have settled'),
  deliverBy: instant
    .describe(
      'an exchange trade, a jsccCleared one or a subsequent-allocation repo: when the bonds are due at JSCC',
    )
    .optional(),
  cutOffAt: instant.describe('after this it is a fail'),
  reversalEndsAt: instant.describe('earlier on a day when the issue pays a coupon or is redeemed'),
  bojNet: z.object({
    tradingId: name.describe('32 letters and digits, the same in every revision'),
    transactionType: z.object({ identification: z.literal('TRFR'), issuer: z.literal('BOJ') }),
    deliveringParty: bojNetParty,
    receivingParty: bojNetParty,
    omitOwnCode: z.boolean().describe('a proprietary account: a direct participant leaves its own code out'),
  }),
});

export const jgbMatchingNotice = defineResult(
  'jgb-matching-notice',
  "A pair's nettings, cross-checked. It is dated the eve of the settlement day.",
  {
    parties,
    settlementDate: date,
    statement: name,
    page: z.int().min(1).describe('a notice of thousands of nettings runs over several results'),
    pages: z.int().min(1),
    nettings: z.array(z.object({ security: name, scheme, tradeIds: z.array(name), ...movement })),
    status: z.enum(['awaiting', 'matched', 'objected', 'unconfirmed']).describe('of the whole notice'),
    receivedFrom: z.array(name).describe('the parties whose notices were cross-checked'),
    differences: z.array(
      z.object({
        from: name,
        kind: z.enum(['missing', 'unexpected', 'face', 'amount']),
        security: name,
        tradeIds: z.array(name),
        message: name,
      }),
    ),
    savedFace: yen.describe("the face that this page's nettings keep from moving"),
    savedAmount: yen.describe("the funds that this page's nettings keep from moving"),
  },
);

export const jgbClaim = defineResult('jgb-claim', "A month's fails charges from one party to another.", {
  month: name.describe('in which the fails were resolved, as YYYY-MM'),
  payer: name,
  payee: name,
  amount: yen,
  tradeIds: z.array(name),
  threshold: yen.describe("the agreement's claimThreshold"),
  waived: z.boolean().describe('the amount is below the threshold, and is not to be claimed'),
  claimBy: date,
  payBy: date,
});
