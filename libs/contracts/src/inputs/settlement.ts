import { SIDES } from '../vocabulary';
import { wholeAboveZero, wholeFromZero } from './decimal-field';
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
  },
  check: (status) =>
    status.date < status.settlementDate
      ? { field: 'date', expected: `a date on or after the settlement day, ${status.settlementDate}` }
      : undefined,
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
  },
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
  },
  check: (slip) =>
    slip.returnedDate !== undefined && slip.returnedDate < slip.issueDate
      ? { field: 'returnedDate', expected: `a date on or after the issue date, ${slip.issueDate}` }
      : undefined,
});
