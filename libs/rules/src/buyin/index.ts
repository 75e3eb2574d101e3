export { predates, type Purchase } from './availability';
export { cashLegs, type CashReference, type Trade } from './cash';
export { cashDueAt } from './cash-time';
export { Day, type Handover } from './day';
export { amendedSince, idOf, type Submission } from './hindsight';
export type { Fail, Knowledge, Occasion } from './knowledge';
export type { Tender } from './offer';
export {
  boughtInOf,
  exceedsSettled,
  isOfOwnAuction,
  type Receipt,
  reportedCash,
  unreportedPurchase,
} from './reported';
export type { RequestRecord } from './request-book';
export { reportRequest } from './request-status';
export { dayOf, offersCloseAt, reviewAt } from './windows';
