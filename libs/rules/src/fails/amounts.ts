import { awaitsCouponDates } from '../jscc/coupons';
import { compensationPayout, delayCompensation } from './compensation';
import { couponEquivalent } from './coupon-equivalent';
import type { FailDay, Outcome } from './fail-day';
import { accrualAdjustment, failMark } from './marks';
import { convertiblePenalty, delayPenalty, listedDayPenalty } from './penalties';

/** Arts. 3 and 4: the price of being late, which JSCC can waive. */
export function charges(day: FailDay): Outcome[] {
  return [
    ...delayCompensation(day),
    ...compensationPayout(day),
    ...delayPenalty(day),
    ...listedDayPenalty(day),
    ...(awaitsCouponDates(day.instrument) ? [] : convertiblePenalty(day)),
  ];
}

/** Business Rules 50(2) and Arts. 7 and 8: part of the day's settlement money, which no waiver touches. */
export function settlementAdjustments(day: FailDay): Outcome[] {
  return awaitsCouponDates(day.instrument)
    ? []
    : [...failMark(day), ...accrualAdjustment(day), ...couponEquivalent(day)];
}
