import { z } from 'zod';
import { EXCHANGES, PURPOSES } from '../vocabulary';
import { date, decimal, defineResult, instant, name, yen } from './fields';

const reason = z
  .enum([
    'kind',
    'not-underwritten',
    'issuer-not-listed',
    'not-cleared',
    'delisting-criteria',
    'acceleration',
  ])
  .describe('why it is ineligible: the first of these that applies')
  .optional();

const redeemed = z
  .literal(true)
  .describe('a bond on or after its maturity: ineligible, with no reason')
  .optional();

const formula = name.describe('how the value is worked out, or why it is nothing');

export const substitutePrice = defineResult(
  'substitute-price',
  'What a security counts for at the Exchange on a deposit day.',
  {
    security: name,
    eligible: z.boolean(),
    reason,
    redeemed,
    priceDate: date.describe('two business days before the deposit day'),
    source: z.enum(['jsda-average', 'final-quote', 'close', 'fund-price', 'directive']),
    exchange: z.enum(EXCHANGES).describe('for a final quote or a close').optional(),
    marketPrice: decimal
      .nullable()
      .describe('with any index ratio applied; null under a directive, or without that ratio'),
    ratio: decimal.nullable().describe('percent; null under a directed price, or if ineligible'),
    value: decimal.describe("for the instrument's priceBasis; 0 if ineligible"),
    formula,
  },
);

export const collateralValue = defineResult('collateral-value', 'What one holding counts for on a day.', {
  participant: name,
  purpose: z.enum(PURPOSES),
  security: name.describe('JPY for cash'),
  quantity: decimal,
  status: z.enum(['valued', 'ineligible', 'no-price', 'no-ratio']),
  reason,
  redeemed,
  substitutePrice: decimal.describe('for this purpose, if a security is valued').optional(),
  value: yen.describe('0 unless valued'),
  formula,
  custodian: z
    .enum(['BOJ', 'JASDEC'])
    .nullable()
    .describe("where JSCC's account holds it for the Exchange; null if Appendix 5 and 6 do not say"),
  reportsToJasdec: z
    .boolean()
    .nullable()
    .describe('the participant reports on it under Appendix 7; null while the instrument is unknown'),
});

export const collateralCover = defineResult(
  'collateral-cover',
  'Deposits against the requirement on a day.',
  {
    participant: name,
    purpose: z.enum(PURPOSES),
    required: yen,
    deposited: yen.describe("the sum of the day's collateral values"),
    shortfall: yen,
    excess: yen,
    complete: z.boolean().describe('no holding lacked a price or a ratio'),
    dueAt: instant.describe('when a clearing-fund shortfall must be made up').optional(),
  },
);
