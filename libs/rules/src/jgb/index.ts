export { participantOn, unusableCodes } from './boj-net';
export { monthlyClaim, type ResolvedFail } from './claim';
export { paysOn } from './coupon-and-redemption';
export { type DeliveryTimes, deliveryTimes } from './delivery-times';
export { failDay, type OpenFail } from './fail-day';
export { type DayRate, ratesCoveredBy } from './fails-charge';
export { settlePairDay } from './fixing';
export { usualSettlementDay } from './guidelines';
export { instructionsOf, pairedOffFaces } from './instruction';
export { matchingNotice } from './matching-notice';
export {
  atCalendarEnd,
  statusOnClosedDay,
  type Status,
  unconfirmedSettlement,
  statusWithoutTrade,
} from './statuses';
export { type Timetable, timetableOf } from './timetable';
export { agreementHistoryOn, agreementOn, fallsOn, type Parties, partiesOf } from './trade';
export { type IssueDoubt, issueDoubts, tradeDoubts } from './trade-doubts';
