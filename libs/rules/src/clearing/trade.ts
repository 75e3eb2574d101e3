import type { Input, Stream } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import type { IsoDate } from '../calendar/dates';
import { accruedPerHundred, isSettlementDay } from '../jscc/coupons';
import { settlesByDvp } from '../jscc/dvp';
import { bearsInterest, type Instrument, isBond, priceBasis } from '../market/instrument';
import { plain } from '../money/decimal';
import { usualSettlementDay } from './timetable';

export type Trade = Input<'trade'>;

/** What decides a trade's day and stream, besides its instrument. */
export type Terms = Pick<Trade, 'tradeDate' | 'settlementDate' | 'sameDay'>;

/** Art. 47. */
export function streamOf({ sameDay }: Terms, instrument: Instrument): Stream {
  if (sameDay) return 'same-day';
  return settlesByDvp(instrument) ? 'dvp' : 'non-dvp';
}

/** A convertible's day moves from P−1 to P. */
export function pastCouponEve(
  date: IsoDate,
  instrument: Instrument | undefined,
  calendar: Calendar,
): IsoDate {
  return instrument && calendar.isOpen(date) && !isSettlementDay(instrument, calendar, date)
    ? calendar.next(date)
    : date;
}

/** A stated day may be a closed one. */
export function settlementDayOf(
  terms: Terms,
  instrument: Instrument | undefined,
  calendar: Calendar,
): IsoDate {
  const tradingDay = calendar.onOrAfter(terms.tradeDate);
  if (terms.sameDay) return tradingDay;
  return pastCouponEve(
    terms.settlementDate ?? usualSettlementDay(tradingDay, calendar),
    instrument,
    calendar,
  );
}

/** rate × quantity ÷ per, cut to the yen. In whole numbers, since a day has millions of trades. */
function yenAt(rate: string, quantity: bigint, per: bigint): bigint {
  const point = rate.indexOf('.');
  if (point < 0) return (BigInt(rate) * quantity) / per;
  const places = BigInt(rate.length - point - 1);
  return (BigInt(rate.slice(0, point) + rate.slice(point + 1)) * quantity) / (per * 10n ** places);
}

/**
 * Arts. 50(1)(1) and 54(1): the contract amount of a trade that settles on a day. The three items of 50(1)(1) add up
 * to it, whatever the DVP clearing price.
 */
export function contractAmounts(
  instrument: Instrument,
  calendar: Calendar,
  date: IsoDate,
): (trade: Trade) => bigint {
  const basis = BigInt(plain(priceBasis(instrument)));
  const interest =
    isBond(instrument.kind) && bearsInterest(instrument)
      ? plain(accruedPerHundred(instrument, calendar, date))
      : '0';
  return (trade) => {
    const quantity = BigInt(trade.quantity);
    const principal = yenAt(trade.price, quantity, basis);
    return interest === '0' ? principal : principal + yenAt(interest, quantity, 100n);
  };
}
