export { type Balances, carryForward } from './balances';
export { comingShortfall, valueAccount } from './cover';
export {
  businessDayFrom,
  datesFirstCountedOn,
  type DepositDay,
  depositDayOn,
  depositDayPricedOn,
  pricedAt,
  valuedAt,
} from './deposit-day';
export { depositLimits, mayBeLimited } from './deposit-limits';
export { canExclude, type Exclusion, firstExclusion, reachesIssuersBonds } from './exclusion';
export { holderWarning } from './holder-warning';
export type { AccountDay } from './holding-value';
export { priceDoubts } from './price-doubts';
export { isJsccPurpose } from './purposes';
export type { SecurityFacts } from './security-facts';
export { substitutePrice } from './substitute-price';
export { directiveOnClosedDay, ratioAsFraction, ratioForExchange, unmatchedEvent } from './unused-inputs';
