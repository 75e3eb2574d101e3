import { SIDES } from '../vocabulary';
import { decimalAboveZero, wholeAboveZero, wholeFromZero } from './decimal-field';
import { defineInput } from './define-input';
import { clearingParticipant, date, flag, identifier, oneOf, settlementDay, text } from './fields';
import { security } from './security-field';

export const deliveryStatus = defineInput({
  type: 'delivery-status',
  topic: 'settlement-status',
  description: "What is left of one obligation against JSCC after a day's cut-off.",
  key: ['obligationId', 'date'],
  fields: {
    obligationId: identifier,
    date,
    participant: clearingParticipant,
    side: oneOf(SIDES),
    security,
    settlementDate: settlementDay.describe('the original settlement day'),
    unsettled: wholeFromZero.describe("the quantity left; it holds until a later date's status"),
    notified: wholeFromZero.describe('the quantity under a Handling Art. 14 notification').optional(),
    boughtIn: wholeFromZero.describe('the quantity settled that day by buy-in').optional(),
    boughtInPrice: decimalAboveZero.describe("that buy-in's contract price").optional(),
  },
  check: ({ date, settlementDate, boughtIn, boughtInPrice }) => {
    if (date < settlementDate) {
      return { field: 'date', expected: `a date on or after the settlement day, ${settlementDate}` };
    }
    return boughtInPrice !== undefined && (boughtIn ?? '0') === '0'
      ? { field: 'boughtIn', expected: 'the quantity bought at boughtInPrice' }
      : undefined;
  },
});

export const jgbStatus = defineInput({
  type: 'jgb-status',
  topic: 'settlement-status',
  description: "What is left of one government bond trade after a day's cut-off.",
  key: ['tradeId', 'date'],
  fields: {
    tradeId: identifier,
    date: settlementDay,
    unsettled: wholeFromZero.describe("the face left; it holds until a later date's status"),
    declaredDate: date.describe('an exchange trade: the day of delivery declared to JSCC').optional(),
  },
  check: ({ date, declaredDate }) =>
    declaredDate !== undefined && declaredDate < date
      ? { field: 'declaredDate', expected: `a date on or after the status's, ${date}` }
      : undefined,
});

export const waiver = defineInput({
  type: 'waiver',
  topic: 'settlement-status',
  description: "Voids one day's payments on `penalties`; cancelling it brings them back.",
  key: ['ref', 'date'],
  fields: { ref: identifier.describe('an obligation or a trade'), date, reason: text },
});

export const deliverySlip = defineInput({
  type: 'delivery-slip',
  topic: 'settlement-status',
  description: 'A slip issued in place of a delivery, under Business Rules 64.',
  key: ['slipId'],
  fields: {
    slipId: identifier,
    security,
    deliverer: identifier,
    receiver: identifier,
    quantity: wholeAboveZero,
    issueDate: settlementDay,
    returnedDate: date.optional(),
    receiverConsents: flag.describe('the receiver lets the slip run past a record date').optional(),
    extendedTo: date
      .describe("the due date that JSCC has set instead, with the receiver's approval")
      .optional(),
    buyinSale: flag.describe('it stands for what was sold into a buy-in, which no slip may').optional(),
  },
  check: (slip) => {
    const field = (['returnedDate', 'extendedTo'] as const).find(
      (name) => slip[name] !== undefined && slip[name] < slip.issueDate,
    );
    return field && { field, expected: `a date on or after the issue date, ${slip.issueDate}` };
  },
});
