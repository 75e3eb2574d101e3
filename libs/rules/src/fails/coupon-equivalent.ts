import { accruedInterest, isSettlementDay } from '../jscc/coupons';
import { grouped, plain, product } from '../money/decimal';
import { type FailDay, isExemptAsEtfSpecial, type Outcome, settle } from './fail-day';

/**
 * Art. 8(1) and (2): whoever fails on P−2 will be paid a coupon that is the receiver's. It pays JSCC the coupon
 * less that day's accrued interest, and JSCC pays the receiver.
 */
export function couponEquivalent(day: FailDay): Outcome[] {
  const { instrument, calendar, date, unsettled } = day;
  const { couponRate, couponDates } = instrument;
  if (unsettled.isZero() || couponRate === undefined || couponDates === undefined) return [];
  if (isSettlementDay(instrument, calendar, calendar.next(date)) || isExemptAsEtfSpecial(day)) return [];

  const accrued = accruedInterest(instrument, calendar, date, unsettled);
  const divisor = product(100, couponDates.length);
  const dividend = product(unsettled, couponRate).minus(product(accrued, divisor));
  const coupon = `${grouped(unsettled)} × ${couponRate}% ÷ ${couponDates.length}`;
  const heading =
    day.side === 'deliver'
      ? ({ kind: 'coupon-equivalent', rule: 'JSCC-FAIL 8(1)' } as const)
      : ({ kind: 'coupon-equivalent-payout', rule: 'JSCC-FAIL 8(2)' } as const);
  return settle(day, heading, {
    dividend,
    divisor,
    // In the longer of two uneven periods, more than the coupon can have accrued.
    expression: dividend.isNegative() ? `${grouped(accrued)} − ${coupon}` : `${coupon} − ${grouped(accrued)}`,
    inputs: {
      quantity: plain(unsettled),
      couponRate,
      couponsPerYear: String(couponDates.length),
      accruedInterest: plain(accrued),
    },
  });
}
