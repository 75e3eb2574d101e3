import type { Calendar } from '../calendar/calendar';
import type { IsoDate } from '../calendar/dates';
import { accruedInterest } from '../jscc/coupons';
import { type Instrument, priceBasis } from '../market/instrument';
import { cut, type Decimal, type Figure, grouped, plain, product } from '../money/decimal';
import { equalsCut } from '../money/formula';

export interface Valuation {
  readonly value: Decimal;
  readonly inputs: Record<string, string>;
  readonly formula: string;
}

/** Art. 50(1)(1)a: securities at the day's DVP clearing price, with a convertible's accrued interest. */
export function valueOf(
  quantity: Figure,
  price: string,
  { instrument, calendar, date }: { instrument: Instrument; calendar: Calendar; date: IsoDate },
): Valuation {
  const [basis, dividend] = [priceBasis(instrument), product(price, quantity)];
  const interest = accruedInterest(instrument, calendar, date, quantity);
  const value = cut(dividend, basis).plus(interest);
  const inputs = { price, quantity: plain(quantity), priceBasis: plain(basis) };
  const formula = `${grouped(price)} × ${grouped(quantity)}${basis.eq(1) ? '' : ` ÷ ${grouped(basis)}`} ${equalsCut(dividend, basis)}`;
  if (interest.isZero()) return { value, inputs, formula };
  return {
    value,
    inputs: { ...inputs, accruedInterest: plain(interest) },
    formula: `${formula}; + ${grouped(interest)} accrued = ${grouped(value)}`,
  };
}
