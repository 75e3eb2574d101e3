import { z } from 'zod';
import { SIDES } from '../vocabulary';
import { date, decimal, defineResult, name, signedYen, yen } from './fields';

export const failPosition = defineResult('fail-position', 'A fail on one day, and what lies ahead of it.', {
  ref: name,
  participant: name,
  side: z.enum(SIDES),
  security: name,
  settlementDate: date,
  unsettled: decimal,
  age: z.int().describe('business days since the settlement day'),
  penaltyFrom: date,
  buyinRequestFrom: date,
  buyinExecutionFrom: date,
  nextRecordDate: date.nullable(),
  nextDayCost: yen
    .nullable()
    .describe("what one more day would cost a deliverer, or earn a receiver, at today's price"),
});

export const rightsNotice = defineResult('rights-notice', 'Who owes whom the rights lost to a fail.', {
  security: name,
  deliverer: name,
  receiver: name,
  quantity: decimal,
  writtenPromise: z.boolean(),
});

export const deliverySlipStatus = defineResult('delivery-slip-status', 'When a delivery slip is due back.', {
  slipId: name,
  security: name,
  deliverer: name,
  receiver: name,
  quantity: decimal,
  dueDate: date,
  status: z.enum(['open', 'returned', 'overdue']),
});

export const dailyStatement = defineResult(
  'daily-statement',
  "A participant's payments for one day's fails.",
  {
    participant: name,
    totals: z.record(z.string(), signedYen).describe('by kind of payment, receipts positive'),
    net: signedYen,
    dvpLimitAdjustment: signedYen,
  },
);
