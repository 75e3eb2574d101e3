import { z } from 'zod';
import { date, defineResult, name, signedYen, yen } from './fields';

/** The kinds published on `penalties`, which a waiver voids. */
export const PENALTY_KINDS = [
  'delay-compensation',
  'delay-compensation-payout',
  'delay-penalty',
  'special-delay-penalty',
  'jgb-fails-charge',
] as const;

/** The kinds published on `cash-obligations`. */
export const CASH_OBLIGATION_KINDS = [
  'fail-mark',
  'fail-accrual-adjustment',
  'coupon-equivalent',
  'coupon-equivalent-payout',
  'residual-shares',
  'buyin-price-difference',
  'buyin-sale-proceeds',
  'buyin-delivery-payment',
  'jgb-coupon-equivalent',
  'jgb-redemption-equivalent',
  'jgb-contract-amount',
] as const;

export const PAYMENT_KINDS = [...PENALTY_KINDS, ...CASH_OBLIGATION_KINDS] as const;
export type PaymentKind = (typeof PAYMENT_KINDS)[number];

/** The kinds that a position gives rise to. Their `ref` is its account. */
export const POSITION_PAYMENT_KINDS = [
  'futures-mark',
  'when-issued-mark',
  'final-settlement',
  'option-premium',
  'option-exercise',
  'odd-lot-settlement',
] as const;
export type PositionPaymentKind = (typeof POSITION_PAYMENT_KINDS)[number];

/** The kinds published on `clearing-results`, which have a schema of their own. */
export const CLEARING_PAYMENT_KINDS = [
  'trade-amount',
  'carried-fail-value',
  'deferred-fail-value',
  ...POSITION_PAYMENT_KINDS,
] as const;
export type ClearingPaymentKind = (typeof CLEARING_PAYMENT_KINDS)[number];

/** The kinds published on `membership-results`, likewise. */
export const MEMBERSHIP_PAYMENT_KINDS = ['special-clearing-charge', 'special-clearing-refund'] as const;

export const ALL_PAYMENT_KINDS = [
  ...PAYMENT_KINDS,
  ...CLEARING_PAYMENT_KINDS,
  ...MEMBERSHIP_PAYMENT_KINDS,
] as const;
export type AnyPaymentKind = (typeof ALL_PAYMENT_KINDS)[number];

export function isClearingKind(kind: string | undefined): kind is ClearingPaymentKind {
  return (CLEARING_PAYMENT_KINDS as readonly unknown[]).includes(kind);
}

export function isMembershipKind(kind: string | undefined): boolean {
  return (MEMBERSHIP_PAYMENT_KINDS as readonly unknown[]).includes(kind);
}

export function isPenalty(kind: AnyPaymentKind): boolean {
  return (PENALTY_KINDS as readonly AnyPaymentKind[]).includes(kind);
}

export const payment = defineResult('payment', 'An amount that one party owes another.', {
  kind: z.enum(PAYMENT_KINDS),
  payer: name,
  payee: name,
  security: name,
  ref: name.describe('the obligation, trade or auction'),
  amount: yen.describe('whole yen above zero; 0 when void'),
  delta: signedYen.describe('the change from the last revision: the figure to book'),
  postedOn: date.describe("the clock's date at this revision"),
  inputs: z.record(z.string(), z.string()).describe('the figures that the amount rests on'),
  formula: name.describe('the arithmetic, to redo on a calculator'),
});

export const clearingPayment = payment
  .extend({
    kind: z.enum(CLEARING_PAYMENT_KINDS),
    security: name.describe('absent from trade-amount').optional(),
    ref: name.describe("the stream, the obligation, or a position's account"),
  })
  .describe("A part of a day's net settlement. Its type is `payment`, and it is booked like any other.");

export const membershipPayment = payment
  .omit({ security: true })
  .extend({
    kind: z.enum(MEMBERSHIP_PAYMENT_KINDS),
    ref: name.describe('defaulter/qualification, or the recovery'),
  })
  .describe("A survivor's share of a default, or its return. Its type is `payment`, and it has no security.");
