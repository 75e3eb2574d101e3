import { z } from 'zod';
import { SIDES } from '../vocabulary';
import { date, decimal, defineResult, name, signedYen, yen } from './fields';

export const failPosition = defineResult('fail-position', 'A fail on one day, and what lies ahead of it.', {
  ref: name.describe('the obligation or bond trade'),
  participant: name,
  side: z.enum(SIDES),
  security: name,
  settlementDate: date.describe('the original settlement day'),
  unsettled: decimal.describe("the quantity failing after the day's cut-off"),
  age: z.int().describe('business days since the settlement day'),
  penaltyFrom: date
    .nullable()
    .describe("the first day of the delay penalty, or of a bond trade's fails charge; null if it has none"),
  buyinRequestFrom: date
    .nullable()
    .describe('the first day on which the fail is old enough for a buy-in request; null for a bond trade'),
  buyinExecutionFrom: date
    .nullable()
    .describe('the first day on which a request of that day can be executed'),
  nextRecordDate: date
    .nullable()
    .describe('the next record date, moved back to a business day; null if none is known within 92 days'),
  nextDayCost: yen
    .nullable()
    .describe(
      "what failing on the next business day would cost a deliverer, or earn a receiver, at today's price; " +
        'null while that price or the instrument is missing',
    ),
  declaredDate: date.describe('an exchange trade in bonds: the day of delivery declared to JSCC').optional(),
});

export const rightsNotice = defineResult('rights-notice', 'Who owes whom the rights lost to a fail.', {
  security: name,
  deliverer: name.describe('UNASSIGNED if no failing delivery is left to pair'),
  receiver: name.describe('UNASSIGNED if no failing receipt is left to pair'),
  delivererRef: name.nullable().describe("the deliverer's obligation"),
  receiverRef: name.nullable().describe("the receiver's obligation"),
  quantity: decimal,
  writtenPromise: z.boolean().describe('the deliverer owes the written promise of Art. 5(1)'),
  newShares: decimal.describe("quantity × the record date's allotmentRatio").optional(),
  dividend: yen.describe("quantity × the record date's dividendPerShare, before tax").optional(),
});

export const deliverySlipStatus = defineResult(
  'delivery-slip-status',
  'When a delivery slip is due back. Dated the day of its issue.',
  {
    slipId: name,
    security: name,
    deliverer: name,
    receiver: name,
    quantity: decimal,
    dueDate: date,
    listedDay: date.nullable().describe('the Business Rules 64(3) day that brought the due date forward'),
    status: z.enum(['open', 'returned', 'overdue']),
    returnedDate: date.nullable(),
  },
);

export const dailyStatement = defineResult(
  'daily-statement',
  "A participant's payments for one day's fails.",
  {
    participant: name,
    totals: z.record(z.string(), signedYen).describe('by kind of payment, receipts positive'),
    net: signedYen.describe('the sum of the totals'),
    dvpLimitAdjustment: signedYen.describe(
      'marks, accrual adjustments and coupon equivalents, receipts positive',
    ),
    complete: z.boolean().describe('false while an amount of the day waits for a price or an instrument'),
  },
);
