import { type Draft, type Input, JSCC, type PaymentKind } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { payment } from '../common/drafts';
import { isSettlementDay } from '../jscc/coupons';
import { type FailEdition, failEditionOn } from '../jscc/editions';
import type { SecurityCalendar } from '../jscc/listed-days';
import { clearingPrice } from '../market/clearing-price';
import { type Instrument, priceBasis } from '../market/instrument';
import { cut, decimal, type Figure, grouped, plain, product } from '../money/decimal';
import { equalsCut } from '../money/formula';
import type { Fail } from './deferral';
import type { Gap } from './missing-data';

/** The reference data of one obligation. The look-ups are asked only when the answer matters. */
export interface Reference extends Omit<SecurityCalendar, 'instrument'> {
  readonly instrument: Instrument | undefined;
  readonly pricesOn: (date: IsoDate) => readonly Input<'price'>[];
  /** Whether the obligation's participant is registered as an ETF Special Clearing Participant. */
  readonly isEtfSpecial: () => boolean;
  /** Whether JSCC has directed that the security must not fail on a day. */
  readonly isDirectedNotToFail: (date: IsoDate) => boolean;
}

/** All that an amount of one obligation's day rests on. */
export interface FailDay extends Fail, Reference {
  readonly instrument: Instrument;
  readonly edition: FailEdition;
  /** P−1 of an interest-bearing convertible, on which nothing settles. */
  readonly isCouponEve: boolean;
}

/** An amount, or what it waits for. */
export type Outcome = Draft<'payment'> | Gap;

export function failDay(fail: Fail, reference: Reference, instrument: Instrument): FailDay {
  return {
    ...reference,
    ...fail,
    instrument,
    edition: failEditionOn(fail.date),
    isCouponEve: !isSettlementDay(instrument, reference.calendar, fail.date),
  };
}

/** Arts. 3(2), 4(2) and 8 leave out ETF Special Clearing Participants, in the editions that have them. */
export function isExemptAsEtfSpecial(day: FailDay): boolean {
  return day.edition.hasEtfSpecialParticipants && day.isEtfSpecial();
}

/** Works out an amount from the prices of some days, or names every one of them that is missing. */
export function withPrices<const Dates extends readonly IsoDate[]>(
  day: FailDay,
  dates: Dates,
  calculate: (prices: { [Index in keyof Dates]: string }) => Outcome[],
): Outcome[] {
  const prices = dates.map((date) => clearingPrice(day.pricesOn(date)));
  const missing = dates.filter((_, index) => prices[index] === undefined);
  if (missing.length === 0) return calculate(prices as { [Index in keyof Dates]: string });
  return missing.map((date) => ({ type: 'gap', code: 'missing-price', security: day.security, date }));
}

/** An exact amount before its fraction of a yen is dropped, and how it was reached. */
export interface Calculation {
  readonly dividend: Figure;
  readonly divisor: Figure;
  readonly expression: string;
  readonly inputs: Record<string, string>;
}

/** price × quantity ÷ the units that a price is for. */
export function marketValue(day: FailDay, price: string, quantity: Figure): Calculation {
  const basis = priceBasis(day.instrument);
  return {
    dividend: product(price, quantity),
    divisor: basis,
    expression: `${grouped(price)} × ${grouped(quantity)}${perBasis(day)}`,
    inputs: { price, quantity: plain(quantity), priceBasis: plain(basis) },
  };
}

/** The step of a formula that divides by the price basis; nothing where a price is for one unit. */
export function perBasis({ instrument }: FailDay): string {
  const basis = priceBasis(instrument);
  return basis.eq(1) ? '' : ` ÷ ${grouped(basis)}`;
}

export function atRate(value: Calculation, rate: string): Calculation {
  return {
    dividend: product(value.dividend, rate),
    divisor: product(value.divisor, 100),
    expression: `${value.expression} × ${rate}%`,
    inputs: { ...value.inputs, rate },
  };
}

/**
 * A deliverer pays JSCC and JSCC pays a receiver; a negative amount goes the other way.
 * Arts. 3(4) and 4(5) leave fractions of a yen to JSCC: they are dropped here, once.
 */
export function settle(
  day: FailDay,
  heading: { kind: PaymentKind; rule: string; edition?: string },
  { dividend, divisor, expression, inputs }: Calculation,
): Draft<'payment'>[] {
  const { date, ref, security, participant } = day;
  const [payer, payee] = day.side === 'deliver' ? [participant, JSCC] : [JSCC, participant];
  return payment({
    edition: day.edition.from,
    ...heading,
    date,
    ref,
    security,
    payer,
    payee,
    amount: cut(dividend, divisor),
    inputs,
    formula: `${expression} ${equalsCut(decimal(dividend).abs(), divisor)}`,
  });
}
