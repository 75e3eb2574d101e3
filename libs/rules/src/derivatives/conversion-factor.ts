import { cut, decimal, type Decimal, product } from '../money/decimal';

const PLACES = 6;

/**
 * The exchange's factor, to which Art. 73-11(2) leaves the amount: the price of 1 yen of a bond that yields the notional
 * coupon, in whole months. Both coupons are percent a year.
 */
export function conversionFactor(
  couponRate: string,
  monthsToMaturity: number,
  notionalCoupon: string,
): Decimal {
  const couponsLeft = Math.ceil(monthsToMaturity / 6);
  const monthsAccrued = couponsLeft * 6 - monthsToMaturity;
  const growth = decimal(notionalCoupon).dividedBy(200).plus(1);
  const atMaturity = product(couponRate, growth.pow(couponsLeft).minus(1)).dividedBy(notionalCoupon).plus(1);
  const discounted = atMaturity.dividedBy(growth.pow(decimal(monthsToMaturity).dividedBy(6)));
  return cut(discounted.times(1200).minus(product(couponRate, monthsAccrued)), 1200, PLACES);
}
