import { z } from 'zod';
import { EXCHANGES, PRICE_KINDS, PURPOSES } from '../vocabulary';
import { date, decimal, defineResult, instant, name, yen } from './fields';

export const substitutePrice = defineResult(
  'substitute-price',
  'What a security counts for on a deposit day.',
  {
    security: name,
    eligible: z.boolean(),
    reason: name.optional(),
    priceDate: date,
    source: z.enum([...PRICE_KINDS, 'directive']),
    exchange: z.enum(EXCHANGES).optional(),
    marketPrice: decimal.nullable(),
    ratio: decimal.nullable(),
    value: decimal,
  },
);

export const collateralValue = defineResult('collateral-value', 'What one holding counts for on a day.', {
  participant: name,
  purpose: z.enum(PURPOSES),
  security: name,
  quantity: decimal,
  status: z.enum(['valued', 'ineligible', 'no-price', 'no-ratio']),
  value: yen,
  custodian: name.nullable(),
});

export const collateralCover = defineResult(
  'collateral-cover',
  'Deposits against the requirement on a day.',
  {
    participant: name,
    purpose: z.enum(PURPOSES),
    required: yen,
    deposited: yen,
    shortfall: yen,
    excess: yen,
    complete: z.boolean().describe('every holding had a price and a ratio'),
    dueAt: instant.optional(),
  },
);
