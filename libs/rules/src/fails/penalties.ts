import type { IsoDate } from '../calendar/dates';
import { isSettlementDay } from '../jscc/coupons';
import { isTermsOrPutDay, listedItemsOn } from '../jscc/listed-days';
import { grouped, larger, plain, product, smaller } from '../money/decimal';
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

/** Art. 4(1) and, on P−1, 4(2): from the fourth business day. Unlike compensation, holidays are not charged. */
export function delayPenalty(day: FailDay): Outcome[] {
  const { penaltyFromAge, penaltyRate } = day.edition;
  if (day.side !== 'deliver' || day.unsettled.isZero() || day.age < penaltyFromAge) return [];
  if (day.isCouponEve && isExemptAsEtfSpecial(day)) return [];
  const rule = day.isCouponEve ? 'JSCC-FAIL 4(2)' : 'JSCC-FAIL 4(1)';
  return withPrices(day, [day.date], ([price]) =>
    settle(day, { kind: 'delay-penalty', rule }, atRate(marketValue(day, price, day.unsettled), penaltyRate)),
  );
}

/** Both special penalties go by the higher of two days' prices. */
function specialPenalty(
  day: FailDay,
  rule: string,
  [laterDate, earlierDate]: readonly [IsoDate, IsoDate],
  calculate: (price: string) => Calculation,
): Outcome[] {
  return withPrices(day, [laterDate, earlierDate], ([laterPrice, earlierPrice]) => {
    const calculation = calculate(plain(larger(laterPrice, earlierPrice)));
    const inputs = { ...calculation.inputs, laterDate, laterPrice, earlierDate, earlierPrice };
    return settle(day, { kind: 'special-delay-penalty', rule }, { ...calculation, inputs });
  });
}

/** Art. 4(3): anything but a convertible, failing on a day of Business Rules 64(3). */
export function listedDayPenalty(day: FailDay): Outcome[] {
  const { date, calendar, edition } = day;
  if (day.side !== 'deliver' || day.unsettled.isZero() || day.instrument.kind === 'convertible-bond')
    return [];
  if (listedItemsOn(day, date).size === 0) return [];
  const earlier = calendar.plus(date, -edition.specialPenaltyLookBackDays);
  return specialPenalty(day, 'JSCC-FAIL 4(3)', [date, earlier], (price) =>
    atRate(marketValue(day, price, day.unsettled), edition.specialPenaltyRate),
  );
}

/** Art. 4(4), proviso: the lower rate on what is settled on the day itself, the full rate on the rest. */
function atSplitRates(day: FailDay, price: string): Calculation {
  const { specialPenaltyRate: rate, specialPenaltySettledRate: settledRate } = day.edition;
  const whole = marketValue(day, price, day.carried);
  const failing = smaller(day.unsettled, day.carried);
  const settled = day.carried.minus(failing);
  const parts = `${grouped(settled)} × ${settledRate}% + ${grouped(failing)} × ${rate}%`;
  return {
    dividend: product(price, product(settled, settledRate).plus(product(failing, rate))),
    divisor: product(whole.divisor, 100),
    expression: `${grouped(price)} × (${parts})${perBasis(day)}`,
    inputs: { ...whole.inputs, rate, settled: plain(settled), settledRate },
  };
}

/** Art. 4(4): a convertible that was put off to a day of Business Rules 64(3)(2) or (3). */
export function convertiblePenalty(day: FailDay): Outcome[] {
  const { date, calendar, edition, instrument } = day;
  if (day.side !== 'deliver' || day.carried.isZero() || instrument.kind !== 'convertible-bond') return [];
  if (!isTermsOrPutDay(day, date)) return [];
  const eve = calendar.previous(date);
  // Notes 1 and 2: if the eve is P−1, the fail is that of the day before, and the look-back is a day longer.
  const lookBack = edition.specialPenaltyLookBackDays + (isSettlementDay(instrument, calendar, eve) ? 0 : 1);
  return specialPenalty(day, 'JSCC-FAIL 4(4)', [eve, calendar.plus(eve, -lookBack)], (price) =>
    atSplitRates(day, price),
  );
}
