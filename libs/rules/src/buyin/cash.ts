import type { Draft, Input } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import type { IsoDate } from '../calendar/dates';
import { alert } from '../common/drafts';
import {
  accruedPerUnit,
  awaitsCouponDates,
  isCouponDay,
  isInterestBearingConvertible,
  nextSettlementDay,
  previousSettlementDay,
} from '../jscc/coupons';
import { settlesByDvp } from '../jscc/dvp';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import { clearingPrice } from '../market/clearing-price';
import { type Instrument, lacksCouponRate } from '../market/instrument';
import { areTenfoldApart } from '../market/plausibility';
import { decimal, grouped, plain } from '../money/decimal';
import { type Leg, less, type Party, paymentsOf, term } from './cash-legs';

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

/** What is known of a buy-in: all of an auction, or one obligation's part in one that JSCC held. */
export interface Deal extends Omit<Trade, 'auctionId' | 'contractPrice'> {
  readonly ref: string;
  /** Tells apart the results of deals that share a ref and a settlement day. */
  readonly qualifiers?: readonly string[];
  readonly contractPrice: string | undefined;
}

/** Reference data as it is known now: payments, unlike decisions, follow corrections. */
export interface CashReference {
  readonly instrument: Instrument | undefined;
  readonly calendar: Calendar;
  pricesOn(date: IsoDate): readonly Input<'price'>[];
}

const CITATION = { rule: 'JSCC-BR 54(1)', edition: BUSINESS_RULES_EDITION };

function waiting(
  { security, ref, qualifiers }: Deal,
  code: string,
  date: IsoDate,
  message: string,
): Draft<'alert'> {
  return alert({ ...CITATION, code, severity: 'error', date, security, ref, qualifiers, message });
}

const waits = ({ security, date }: Deal): string => `The cash of the buy-in of ${security} on ${date} waits`;

function unknownInterest(deal: Deal, instrument: Instrument): Draft<'alert'> | undefined {
  const lacking = (code: string, field: string): Draft<'alert'> =>
    waiting(
      deal,
      code,
      deal.date,
      `${waits(deal)}, as its accrued interest is unknown. Send its instrument with ${field}.`,
    );
  if (awaitsCouponDates(instrument)) return lacking('missing-coupon-dates', 'couponDates');
  return lacksCouponRate(instrument) ? lacking('unknown-coupon-terms', 'couponRate') : undefined;
}

function implausible({ security, ref, date, contractPrice }: Deal, dvpPrice: string): Draft<'alert'>[] {
  if (contractPrice === undefined || !areTenfoldApart(contractPrice, dvpPrice)) return [];
  const message =
    `The buy-in of ${security} on ${date} is settled at a contract price of ${grouped(contractPrice)} against a DVP ` +
    `clearing price of ${grouped(dvpPrice)}. Correct the wrong one.`;
  return [
    alert({ ...CITATION, code: 'implausible-value', severity: 'warning', date, security, ref, message }),
  ];
}

/** Business Rules 54(1)(2) to (4), on the settlement day of 63(2). */
export function cashOf(deal: Deal, reference: CashReference): Draft[] {
  const { instrument, calendar } = reference;
  const { ref, qualifiers, contractPrice } = deal;
  if (!instrument)
    return [waiting(deal, 'unknown-instrument', deal.date, `${waits(deal)}. Send its instrument.`)];
  if (!settlesByDvp(instrument)) return [];
  const unknown = unknownInterest(deal, instrument);
  if (unknown) return [unknown];

  const date = nextSettlementDay(instrument, calendar, deal.date);
  const priceDate = previousSettlementDay(instrument, calendar, date);
  const accrues = isInterestBearingConvertible(instrument) && !isCouponDay(instrument, calendar, date);
  const [atSettlement, atPriceDate] = accrues
    ? [date, priceDate].map((day) => term(accruedPerUnit(instrument, calendar, day)))
    : [];
  const pay = (leg: Leg | undefined): Draft[] =>
    leg ? paymentsOf(leg, { ref, qualifiers }, instrument, date) : [];

  const sale: Leg | undefined =
    contractPrice === undefined
      ? undefined
      : {
          kind: 'buyin-sale-proceeds',
          rule: 'JSCC-BR 54(1)(3)',
          direction: 'receives',
          parties: deal.sellers,
          price: term(decimal(contractPrice)),
          interest: atSettlement,
          inputs: { contractPrice, accruedPerUnit: atSettlement && plain(atSettlement.value) },
        };
  const noPrice = `${waits(deal)} for the price at which ${ref} was bought in. Send its delivery-status again with boughtInPrice.`;
  const first =
    !sale && deal.buyers.length > 0
      ? [waiting({ ...deal, qualifiers: ['boughtInPrice', deal.date] }, 'missing-price', date, noPrice)]
      : pay(sale);

  const dvpPrice = clearingPrice(reference.pricesOn(priceDate));
  if (dvpPrice === undefined) {
    const but = deal.sellers.length > 0 ? ", but for the sellers' proceeds" : '';
    const message = `${waits(deal)}${but}. Send the dvp-clearing price of ${priceDate}.`;
    return [...first, waiting(deal, 'missing-price', priceDate, message)];
  }
  const delivery: Leg = {
    kind: 'buyin-delivery-payment',
    rule: 'JSCC-BR 54(1)(4)',
    direction: 'pays',
    parties: deal.requesters,
    price: term(decimal(dvpPrice)),
    interest: atPriceDate,
    inputs: { dvpPrice, priceDate, accruedPerUnitOnPriceDate: atPriceDate && plain(atPriceDate.value) },
  };
  const difference: Leg | undefined = sale && {
    kind: 'buyin-price-difference',
    rule: 'JSCC-BR 54(1)(2)',
    direction: 'pays',
    parties: deal.buyers,
    price: less(sale.price, delivery.price),
    interest: atSettlement && atPriceDate && less(atSettlement, atPriceDate),
    inputs: { ...sale.inputs, ...delivery.inputs },
  };
  return [...first, ...pay(delivery), ...pay(difference), ...implausible(deal, dvpPrice)];
}

export function cashLegs({ auctionId, ...trade }: Trade, reference: CashReference): Draft[] {
  return cashOf({ ...trade, ref: auctionId }, reference);
}
