import { z } from 'zod';
import { CASH_STREAMS, SIDES, STREAMS } from '../vocabulary';
import { decimal, defineResult, instant, name, signedYen, yen } from './fields';

const formula = name.describe('the arithmetic, to redo on a calculator');

export const netDelivery = defineResult(
  'net-delivery',
  "What a participant's trades in one security come to. Dated the settlement day.",
  {
    participant: name,
    security: name,
    stream: z.enum(STREAMS),
    side: z.enum(SIDES).nullable().describe('null if sales and purchases are equal'),
    quantity: decimal,
    amount: signedYen.describe('sales less purchases, at their contract amounts'),
    trades: z.int().min(1),
    dueAt: instant.nullable().describe('null if nothing moves, and for same-day trades'),
    formula,
  },
);

export const netSettlement = defineResult(
  'net-settlement',
  'The one amount that a participant pays or receives in a stream. Dated the settlement day.',
  {
    participant: name,
    stream: z.enum(CASH_STREAMS),
    amount: signedYen.describe("receipts positive; for dvp, it takes in the day's fails from 17:00"),
    expected: signedYen.describe('dvp: the amount if nothing fails that day').optional(),
    refund: yen.describe('dvp: what was paid in as expected, and comes back at 14:45').optional(),
    parts: z
      .record(z.string(), signedYen)
      .describe('by kind of payment; each is booked as that payment, not from here'),
    complete: z
      .boolean()
      .describe('false while a trade, a fail or a position waits for data, and is left out'),
    dueAt: instant
      .nullable()
      .describe('for dvp, of expected if that is paid; null if nothing moves, and for same-day'),
    balanceDueAt: instant.describe('dvp: when what is owed beyond expected must be paid').optional(),
    excludes: name.describe('non-dvp: what the rule adds and this amount lacks').optional(),
    formula,
  },
);

export const dvpLimit = defineResult(
  'dvp-limit',
  'How much more a participant may receive in securities on a day.',
  {
    participant: name,
    delivered: yen.describe('the value of the securities that it has delivered'),
    paid: yen,
    collateral: yen,
    received: yen.describe('the value of those that it has received'),
    adjustments: signedYen.describe("its trades against the day's prices, and its fails' marks and coupons"),
    available: signedYen,
    complete: z.boolean().describe('false while a figure waits for data, and is left out'),
    formula,
  },
);
