import { daysBetween } from '../calendar/dates';
import { decimal, grouped, plain, product, smaller } from '../money/decimal';
import {
  atRate,
  type Calculation,
  type FailDay,
  isExemptAsEtfSpecial,
  marketValue,
  type Outcome,
  perBasis,
  settle,
  withPrices,
} from './fail-day';

/** Art. 3(1) and its note 2: on the eve of holidays, once for the day and once for each holiday. */
function compensationOn(day: FailDay, value: Calculation): Calculation {
  const { edition, calendar, date } = day;
  const daily = atRate(value, edition.compensationRate);
  const days = edition.compensationCountsHolidays ? daysBetween(date, calendar.next(date)) : 1;
  return {
    dividend: product(daily.dividend, days),
    divisor: daily.divisor,
    expression: days === 1 ? daily.expression : `${daily.expression} × ${days} days`,
    inputs: { ...daily.inputs, days: String(days) },
  };
}

/** Art. 3(1); and Art. 3(2), for the day on which an interest-bearing convertible cannot settle. */
export function delayCompensation(day: FailDay): Outcome[] {
  if (day.side !== 'deliver' || day.unsettled.isZero()) return [];
  if (day.isCouponEve && isExemptAsEtfSpecial(day)) return [];
  const rule = day.isCouponEve ? 'JSCC-FAIL 3(2)' : 'JSCC-FAIL 3(1)';
  return withPrices(day, [day.date], ([price]) =>
    settle(
      day,
      { kind: 'delay-compensation', rule },
      compensationOn(day, marketValue(day, price, day.unsettled)),
    ),
  );
}

/** Art. 3(3), proviso: a notified quantity, as far as it is failing, counts for three quarters. */
function valueCompensated(day: FailDay, price: string): Calculation {
  const { notifiedPayoutRate } = day.edition;
  const whole = marketValue(day, price, day.unsettled);
  const notified = smaller(day.notified, day.unsettled);
  if (notified.isZero() || decimal(notifiedPayoutRate).eq(100)) return whole;
  const rest = day.unsettled.minus(notified);
  const quantity = `(${grouped(rest)} + ${grouped(notified)} × ${notifiedPayoutRate}%)`;
  return {
    dividend: product(price, product(rest, 100).plus(product(notified, notifiedPayoutRate))),
    divisor: product(whole.divisor, 100),
    expression: `${grouped(price)} × ${quantity}${perBasis(day)}`,
    inputs: { ...whole.inputs, notified: plain(notified), notifiedPayoutRate },
  };
}

/** Art. 3(3): JSCC hands the compensation on to the receiver. */
export function compensationPayout(day: FailDay): Outcome[] {
  if (day.side !== 'receive' || day.unsettled.isZero()) return [];
  return withPrices(day, [day.date], ([price]) =>
    settle(
      day,
      { kind: 'delay-compensation-payout', rule: 'JSCC-FAIL 3(3)' },
      compensationOn(day, valueCompensated(day, price)),
    ),
  );
}
