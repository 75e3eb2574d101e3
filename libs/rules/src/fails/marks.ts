import type { IsoDate } from '../calendar/dates';
import {
  accruedPerUnit,
  isCouponDay,
  isInterestBearingConvertible,
  previousSettlementDay,
} from '../jscc/coupons';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import type { CorporateEvent, SecurityCalendar } from '../jscc/listed-days';
import { priceBasis, tradingUnit } from '../market/instrument';
import {
  type Decimal,
  decimal,
  type Figure,
  grouped,
  larger,
  plain,
  product,
  smaller,
} from '../money/decimal';
import { type FailDay, type Outcome, perBasis, settle, withPrices } from './fail-day';

const BUSINESS_RULES_50_2 = { rule: 'JSCC-BR 50(2)', edition: BUSINESS_RULES_EDITION };

/** Business Rules 50(2): what was put off to this day, except what a buy-in settles on it. */
export function quantityMarked(day: FailDay): Decimal {
  return larger(day.carried.minus(day.boughtIn), 0);
}

/** The size of a change, higher figure first, so that the formula gives the amount whichever way it is paid. */
function difference(first: Figure, second: Figure): string {
  return `(${grouped(larger(first, second))} − ${grouped(smaller(first, second))})`;
}

/** The reverse split, if any, that has taken effect since the last settlement day. The two days' prices are then of different shares. */
export function reverseSplitCrossed({
  instrument,
  calendar,
  events,
  date,
}: SecurityCalendar & { readonly date: IsoDate }): CorporateEvent | undefined {
  return events.find(
    (event) =>
      event.kind === 'reverse-split' &&
      event.date <= date &&
      event.date > previousSettlementDay(instrument, calendar, date),
  );
}

/** Business Rules 50(2)(1)b: the deliverer pays a rise in the price and gets a fall; the receiver, the reverse. */
export function failMark(day: FailDay): Outcome[] {
  const { instrument, calendar, date } = day;
  const quantity = quantityMarked(day);
  if (quantity.isZero() || day.isCouponEve || reverseSplitCrossed(day)) return [];
  const previousDate = previousSettlementDay(instrument, calendar, date);
  const basis = priceBasis(instrument);
  return withPrices(day, [date, previousDate], ([price, previousPrice]) =>
    settle(
      day,
      { kind: 'fail-mark', ...BUSINESS_RULES_50_2 },
      {
        dividend: product(decimal(price).minus(previousPrice), quantity),
        divisor: basis,
        expression: `${difference(price, previousPrice)} × ${grouped(quantity)}${perBasis(day)}`,
        inputs: { price, previousPrice, previousDate, quantity: plain(quantity), priceBasis: plain(basis) },
      },
    ),
  );
}

/**
 * Business Rules 50(2)(1)c and Art. 7: a deliverer earns no interest by being late, so it hands back what has
 * accrued since the last settlement day. Not on the coupon day, for which Art. 8 has provided.
 */
export function accrualAdjustment(day: FailDay): Outcome[] {
  const { instrument, calendar, date } = day;
  const quantity = quantityMarked(day);
  if (quantity.isZero() || day.isCouponEve || !isInterestBearingConvertible(instrument)) return [];
  if (isCouponDay(instrument, calendar, date)) return [];
  const previousDate = previousSettlementDay(instrument, calendar, date);
  const accrued = accruedPerUnit(instrument, calendar, date);
  const previous = accruedPerUnit(instrument, calendar, previousDate);
  const unit = tradingUnit(instrument);
  return settle(
    day,
    { kind: 'fail-accrual-adjustment', ...BUSINESS_RULES_50_2 },
    {
      dividend: product(accrued.minus(previous), quantity),
      divisor: unit,
      expression: `${difference(accrued, previous)} × ${grouped(quantity)} ÷ ${grouped(unit)}`,
      inputs: {
        accruedPerUnit: plain(accrued),
        previousAccruedPerUnit: plain(previous),
        previousDate,
        quantity: plain(quantity),
        tradingUnit: plain(unit),
      },
    },
  );
}
