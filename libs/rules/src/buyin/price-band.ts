import type { IsoDate } from '../calendar/dates';
import { type CorporateEvent, listedEventsOn } from '../jscc/listed-days';
import { type Decimal, decimal, product, sum } from '../money/decimal';
import type { BuyOrder } from './designation';
import type { Knowledge } from './knowledge';
import { editionOn, termsOn } from './terms';

/** The prices that an offer may ask, both ends included. */
export interface PriceBand {
  readonly base: Decimal;
  readonly limit: Decimal;
  readonly source: string;
}

/** Art. 15(1)(5), note 1: the market is ex-rights by then, but the shares that are bought carry the rights. */
function comingEvent(date: IsoDate, order: BuyOrder, known: Knowledge): CorporateEvent | undefined {
  const security = { events: known.events(), calendar: known.calendar };
  for (let days = 1; days <= editionOn(order.requestDate).directedPriceDays; days += 1) {
    const [event] = listedEventsOn(security, known.calendar.plus(date, days));
    if (event) return event;
  }
  return undefined;
}

/** Art. 15(1)(5): the day's band, or in words why there is none. */
export function priceBandOn(
  date: IsoDate,
  order: BuyOrder,
  known: Knowledge,
): PriceBand | { lacking: string } {
  const bandFrom = (base: string, source: string): PriceBand => {
    const percent = known.directive('offer-band', date)?.percent ?? termsOn(date).bandPercent;
    return { base: decimal(base), limit: product(base, sum([100, percent]), '0.01'), source };
  };
  const directed = known.directive('offer-base-price', date)?.value;
  if (directed !== undefined) return bandFrom(directed, 'directive');
  const event = comingEvent(date, order, known);
  if (event) {
    return {
      lacking: `So near the ${event.kind} of ${event.date} only an offer-base-price directive gives a base price, and there was none.`,
    };
  }
  const price = known.finalPrice(date);
  if (price) return bandFrom(price.value, `${price.exchange} ${price.kind}`);
  return { lacking: `There was no final-quote, close or offer-base-price directive for ${date}.` };
}
