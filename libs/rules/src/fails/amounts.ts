import { isInterestBearingConvertible } from '../jscc/coupons';
import { compensationPayout, delayCompensation } from './compensation';
import { couponEquivalent } from './coupon-equivalent';
import type { FailDay, Outcome } from './fail-day';
import { accrualAdjustment, failMark } from './marks';
import { lacksCouponDates } from './missing-data';
import { convertiblePenalty, delayPenalty, listedDayPenalty } from './penalties';

/** Without its coupon dates, there is no telling on which days such a bond settles or what has accrued. */
function awaitsCouponDates({ instrument }: FailDay): boolean {
  return isInterestBearingConvertible(instrument) && lacksCouponDates(instrument);
}

/** Arts. 3 and 4: the price of being late, which JSCC can waive. */
export function charges(day: FailDay): Outcome[] {
  return [
    ...delayCompensation(day),
    ...compensationPayout(day),
    ...delayPenalty(day),
    ...listedDayPenalty(day),
    ...(awaitsCouponDates(day) ? [] : convertiblePenalty(day)),
  ];
}

/** Business Rules 50(2) and Arts. 7 and 8: part of the day's settlement money, which no waiver touches. */
export function settlementAdjustments(day: FailDay): Outcome[] {
  return awaitsCouponDates(day)
    ? []
    : [...failMark(day), ...accrualAdjustment(day), ...couponEquivalent(day)];
}
