import { z } from 'zod';
import { date, decimal, defineResult, instant, name, yen } from './fields';

export const jgbInstruction = defineResult('jgb-instruction', 'One settlement to make on BOJ-NET.', {
  security: name,
  parties: z.array(name).length(2),
  scheme: z.enum(['gross', 'pair-off', 'one-to-one', 'consolidated']),
  deliverer: name.nullable(),
  receiver: name.nullable(),
  face: yen,
  payer: name.nullable(),
  payee: name.nullable(),
  amount: yen,
  legs: z.array(z.object({ tradeId: name, part: z.int(), face: yen, amount: yen })),
  priority: z.int(),
  effectiveAt: instant.optional(),
});

export const jgbMatchingNotice = defineResult('jgb-matching-notice', "A pair's nettings, cross-checked.", {
  parties: z.array(name).length(2),
  statement: name,
  nettings: z.array(z.object({ security: name, tradeIds: z.array(name), face: decimal, amount: decimal })),
  status: z.enum(['awaiting', 'matched', 'objected', 'unconfirmed']),
  differences: z.array(z.object({ from: name, message: name })),
  savedFace: yen,
  savedAmount: yen,
});

export const jgbClaim = defineResult('jgb-claim', "A month's fails charges from one party to another.", {
  month: name,
  payer: name,
  payee: name,
  amount: yen,
  tradeIds: z.array(name),
  waived: z.boolean(),
  claimBy: date,
  payBy: date,
});
