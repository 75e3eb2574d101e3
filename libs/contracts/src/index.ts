export * from './inputs';
export { compactLength, decodeMessage, type JsonObject } from './inputs/decode';
export type { DirectiveKind } from './inputs/directive';
export * from './inputs/refusal';
export { validateInput } from './inputs/validate';
export * from './keys';
export * from './limits';
export * from './membership-vocabulary';
export * from './results';
export type { Entry } from './results/fields';
export type { Origin } from './results/operations';
export {
  ALL_PAYMENT_KINDS,
  type AnyPaymentKind,
  CASH_OBLIGATION_KINDS,
  CLEARING_PAYMENT_KINDS,
  type ClearingPaymentKind,
  isClearingKind,
  isMembershipKind,
  isPenalty,
  MEMBERSHIP_PAYMENT_KINDS,
  PAYMENT_KINDS,
  type PaymentKind,
  PENALTY_KINDS,
  POSITION_PAYMENT_KINDS,
  type PositionPaymentKind,
} from './results/payment';
export * from './topics';
export * from './vocabulary';
