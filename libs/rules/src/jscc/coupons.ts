import type { Calendar } from '../calendar/calendar';
import { daysBetween, type IsoDate } from '../calendar/dates';
import { bearsInterest, couponDatesIn, type Instrument, tradingUnit } from '../market/instrument';
import { cut, type Decimal, type Figure, product, ZERO } from '../money/decimal';

const ACCRUAL_PLACES = 7;

export function isInterestBearingConvertible(instrument: Instrument): boolean {
  return instrument.kind === 'convertible-bond' && bearsInterest(instrument);
}

/** Without its coupon dates, there is no telling on which days such a bond settles or what has accrued. */
export function awaitsCouponDates(instrument: Instrument): boolean {
  return isInterestBearingConvertible(instrument) && !instrument.couponDates?.length;
}

function couponDatesAround(instrument: Instrument, date: IsoDate): IsoDate[] {
  const year = Number(date.slice(0, 4));
  return couponDatesIn(instrument, year - 1, year + 1);
}

/** P: a coupon date, moved back to a business day (Business Rules 50(2)). */
export function isCouponDay(instrument: Instrument, calendar: Calendar, date: IsoDate): boolean {
  const coupon = couponDatesAround(instrument, date).find((couponDate) => couponDate >= date);
  return coupon !== undefined && calendar.isOpen(date) && coupon < calendar.next(date);
}

/** P−1, the day of Business Rules 64(3)(4). */
export function isCouponEve(instrument: Instrument, calendar: Calendar, date: IsoDate): boolean {
  return (
    bearsInterest(instrument) &&
    calendar.isOpen(date) &&
    isCouponDay(instrument, calendar, calendar.next(date))
  );
}

/** Business Rules 62(1) and 63(2): an interest-bearing convertible does not settle on P−1, unless it is outside DVP. */
export function isSettlementDay(instrument: Instrument, calendar: Calendar, date: IsoDate): boolean {
  return (
    calendar.isOpen(date) &&
    !(
      isInterestBearingConvertible(instrument) &&
      !instrument.outsideDvp &&
      isCouponEve(instrument, calendar, date)
    )
  );
}

export function nextSettlementDay(instrument: Instrument, calendar: Calendar, date: IsoDate): IsoDate {
  const next = calendar.next(date);
  return isSettlementDay(instrument, calendar, next) ? next : calendar.next(next);
}

export function previousSettlementDay(instrument: Instrument, calendar: Calendar, date: IsoDate): IsoDate {
  const previous = calendar.previous(date);
  return isSettlementDay(instrument, calendar, previous) ? previous : calendar.previous(previous);
}

/** A bond's accrued interest on 100 of face. Nothing on a coupon date, or on a convertible's P. */
export function accruedPerHundred(instrument: Instrument, calendar: Calendar, date: IsoDate): Decimal {
  if (instrument.kind === 'convertible-bond' && isCouponDay(instrument, calendar, date)) return ZERO;
  const lastCoupon = couponDatesAround(instrument, date).findLast((couponDate) => couponDate <= date);
  if (lastCoupon === undefined) return ZERO;
  // Interest stops at maturity, however long the delivery is put off.
  const { maturityDate = date } = instrument;
  const days = daysBetween(lastCoupon, maturityDate < date ? maturityDate : date);
  return cut(product(instrument.couponRate ?? 0, days), 365, ACCRUAL_PLACES);
}

/** A convertible's accrued interest on one trading unit, in whole yen. Nothing for any other kind. */
export function accruedPerUnit(instrument: Instrument, calendar: Calendar, date: IsoDate): Decimal {
  if (!isInterestBearingConvertible(instrument)) return ZERO;
  return cut(product(accruedPerHundred(instrument, calendar, date), tradingUnit(instrument)), 100);
}

/** Business Rules 50(1)(1)a: the accrued interest on one unit, times the units. */
export function accruedInterest(
  instrument: Instrument,
  calendar: Calendar,
  date: IsoDate,
  quantity: Figure,
): Decimal {
  return cut(product(accruedPerUnit(instrument, calendar, date), quantity), tradingUnit(instrument));
}
