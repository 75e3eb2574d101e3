import { type Draft, type Input, JSCC, type PaymentKind } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import type { IsoDate } from '../calendar/dates';
import { alert, payment } from '../common/drafts';
import {
  accruedPerUnit,
  awaitsCouponDates,
  isCouponDay,
  isInterestBearingConvertible,
  nextSettlementDay,
  previousSettlementDay,
} from '../jscc/coupons';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import { clearingPrice } from '../market/clearing-price';
import { type Instrument, priceBasis, tradingUnit } from '../market/instrument';
import { cut, type Decimal, decimal, grouped, plain, product } from '../money/decimal';
import { equalsCut } from '../money/formula';

export interface Party {
  readonly participant: string;
  readonly quantity: string;
}

/** What an executed auction traded. The three lists add up to the same quantity. */
export interface Trade {
  readonly auctionId: string;
  readonly security: string;
  readonly date: IsoDate;
  readonly contractPrice: string;
  readonly sellers: readonly Party[];
  readonly requesters: readonly Party[];
  readonly buyers: readonly Party[];
}

/** Reference data as it is known now: payments, unlike decisions, follow corrections. */
interface CashReference {
  readonly instrument: Instrument | undefined;
  readonly calendar: Calendar;
  pricesOn(date: IsoDate): readonly Input<'price'>[];
}

/** A figure, and how a formula shows it. */
interface Term {
  readonly value: Decimal;
  readonly shown: string;
}

interface Leg {
  readonly kind: PaymentKind;
  readonly rule: string;
  readonly direction: 'pays' | 'receives';
  readonly parties: readonly Party[];
  readonly price: Term;
  /** Accrued interest on one trading unit, where it changes hands. */
  readonly interest: Term | undefined;
  readonly inputs: Readonly<Record<string, string | undefined>>;
}

const term = (value: Decimal): Term => ({ value, shown: grouped(value) });

const less = (first: Term, second: Term): Term => ({
  value: first.value.minus(second.value),
  shown: `(${first.shown} − ${second.shown})`,
});

function paymentsOf(leg: Leg, trade: Trade, instrument: Instrument, date: IsoDate): Draft<'payment'>[] {
  const { kind, rule, price, interest } = leg;
  const [basis, unit] = [priceBasis(instrument), tradingUnit(instrument)];
  const inputs = Object.entries({
    ...leg.inputs,
    priceBasis: plain(basis),
    tradingUnit: interest && plain(unit),
  });
  const given = Object.fromEntries(
    inputs.filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
  return leg.parties.flatMap(({ participant, quantity }) => {
    // Over a common divisor, so that the amount is cut once.
    const divisor = product(basis, unit);
    const dividend = product(price.value, quantity, unit).plus(
      product(interest?.value ?? 0, quantity, basis),
    );
    const principal = `${price.shown} × ${grouped(quantity)}${basis.eq(1) ? '' : ` ÷ ${grouped(basis)}`}`;
    const accrued = interest ? ` + ${interest.shown} × ${grouped(quantity)} ÷ ${grouped(unit)}` : '';
    const reversal = dividend.isNegative() ? `, which ${participant} receives` : '';
    return payment({
      kind,
      date,
      rule,
      edition: BUSINESS_RULES_EDITION,
      security: trade.security,
      ref: trade.auctionId,
      payer: leg.direction === 'pays' ? participant : JSCC,
      payee: leg.direction === 'pays' ? JSCC : participant,
      amount: cut(dividend, divisor),
      inputs: { quantity, ...given },
      formula: `${principal}${accrued} ${equalsCut(dividend, divisor)}${reversal}`,
    });
  });
}

function waiting(trade: Trade, code: string, date: IsoDate, message: string): Draft<'alert'> {
  const { security, auctionId: ref } = trade;
  const citation = { rule: 'JSCC-BR 54(1)', edition: BUSINESS_RULES_EDITION };
  return alert({ ...citation, code, severity: 'error', date, security, ref, message });
}

/** Business Rules 54(1)(2) to (4), on the settlement day of 63(2). */
export function cashLegs(trade: Trade, reference: CashReference): Draft[] {
  const { instrument, calendar } = reference;
  const { security, contractPrice } = trade;
  const waits = `The cash of the buy-in of ${security} on ${trade.date} waits`;
  if (!instrument)
    return [waiting(trade, 'unknown-instrument', trade.date, `${waits}. Send its instrument.`)];
  if (awaitsCouponDates(instrument)) {
    const message = `${waits}, as its accrued interest is unknown. Send its instrument with couponDates.`;
    return [waiting(trade, 'missing-coupon-dates', trade.date, message)];
  }

  const date = nextSettlementDay(instrument, calendar, trade.date);
  const priceDate = previousSettlementDay(instrument, calendar, date);
  const accrues = isInterestBearingConvertible(instrument) && !isCouponDay(instrument, calendar, date);
  const [atSettlement, atPriceDate] = accrues
    ? [date, priceDate].map((day) => term(accruedPerUnit(instrument, calendar, day)))
    : [];

  const sale: Leg = {
    kind: 'buyin-sale-proceeds',
    rule: 'JSCC-BR 54(1)(3)',
    direction: 'receives',
    parties: trade.sellers,
    price: term(decimal(contractPrice)),
    interest: atSettlement,
    inputs: { contractPrice, accruedPerUnit: atSettlement && plain(atSettlement.value) },
  };
  const proceeds = paymentsOf(sale, trade, instrument, date);

  const dvpPrice = clearingPrice(reference.pricesOn(priceDate));
  if (dvpPrice === undefined) {
    const message = `${waits}, but for the sellers' proceeds. Send the dvp-clearing price of ${priceDate}.`;
    return [...proceeds, waiting(trade, 'missing-price', priceDate, message)];
  }
  const delivery: Leg = {
    kind: 'buyin-delivery-payment',
    rule: 'JSCC-BR 54(1)(4)',
    direction: 'pays',
    parties: trade.requesters,
    price: term(decimal(dvpPrice)),
    interest: atPriceDate,
    inputs: { dvpPrice, priceDate, accruedPerUnitOnPriceDate: atPriceDate && plain(atPriceDate.value) },
  };
  const difference: Leg = {
    kind: 'buyin-price-difference',
    rule: 'JSCC-BR 54(1)(2)',
    direction: 'pays',
    parties: trade.buyers,
    price: less(sale.price, delivery.price),
    interest: atSettlement && atPriceDate && less(atSettlement, atPriceDate),
    inputs: { ...sale.inputs, ...delivery.inputs },
  };
  return [...proceeds, ...[delivery, difference].flatMap((leg) => paymentsOf(leg, trade, instrument, date))];
}
