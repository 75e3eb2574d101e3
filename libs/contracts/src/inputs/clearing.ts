import { decimalAboveZero, wholeAboveZero } from './decimal-field';
import { defineInput } from './define-input';
import { clearingParticipant, flag, identifier, instant, oneOf, settlementDay } from './fields';
import { security } from './security-field';

export const trade = defineInput({
  type: 'trade',
  topic: 'trades',
  description: "One participant's side of a trade that JSCC clears.",
  key: ['tradeId', 'side'],
  fields: {
    tradeId: identifier,
    side: oneOf(['buy', 'sell']),
    participant: clearingParticipant,
    security,
    quantity: wholeAboveZero,
    price: decimalAboveZero,
    tradeDate: settlementDay.describe(
      'the trading day; a night or holiday trade belongs to the next business day',
    ),
    settlementDate: settlementDay.describe('by default two business days later').optional(),
    sameDay: flag.describe('it settles on its trade date').optional(),
    amount: wholeAboveZero.describe('with any interest; replaces the computed one').optional(),
    account: identifier
      .describe('any label, by default own; securities are netted across accounts')
      .optional(),
    closing: flag.describe('it closes a position; no matter to a trade in securities').optional(),
    givenUpTo: clearingParticipant.describe('who takes over a trade in a future or an option').optional(),
  },
  check: ({ tradeDate, settlementDate = tradeDate }) =>
    settlementDate < tradeDate
      ? { field: 'settlementDate', expected: `a date on or after the trade date, ${tradeDate}` }
      : undefined,
});

const FIELDS_BY_MOVEMENT = {
  delivered: ['security', 'quantity'],
  received: ['security', 'quantity'],
  paid: ['amount'],
  collateral: ['amount'],
} as const;

export const dvpMovement = defineInput({
  type: 'dvp-movement',
  topic: 'clearing-events',
  description:
    "Securities, cash or collateral that moved between a participant and JSCC during a day's DVP settlement.",
  key: ['movementId'],
  fields: {
    movementId: identifier,
    time: instant.describe(
      'when it moved; a correction repeats it, and an earlier one needs a new movementId',
    ),
    participant: clearingParticipant,
    kind: oneOf(['delivered', 'received', 'paid', 'collateral']),
    security: security.describe('for delivered and received').optional(),
    quantity: wholeAboveZero.describe('for delivered and received').optional(),
    amount: wholeAboveZero.describe('for paid and collateral').optional(),
  },
  check: (movement) => {
    const field = FIELDS_BY_MOVEMENT[movement.kind].find((name) => movement[name] === undefined);
    return field && { field, expected: `it with every movement of kind ${movement.kind}` };
  },
});
