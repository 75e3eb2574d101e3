import type { Input } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { daysBetween, type IsoDate } from '../calendar/dates';
import { bearsInterest, type Instrument, isBond } from '../market/instrument';
import { isCouponEve } from './coupons';

export type CorporateEvent = Input<'corporate-event'>;

/** An item of Business Rules 64(3), the list of days on which rights attach to whoever holds the security. */
type ListedItem = 1 | 2 | 3 | 4 | 5 | 6;

/** What decides a security's special days. */
export interface SecurityCalendar {
  readonly instrument: Instrument;
  readonly events: readonly CorporateEvent[];
  readonly calendar: Calendar;
}

const ITEM_BY_EVENT: Partial<Record<CorporateEvent['kind'], ListedItem>> = {
  'record-date': 1,
  'terms-change-eve': 2,
  'put-deadline': 3,
  'beneficiary-date': 5,
  'warrant-exercise': 6,
};

/** No run of closed days is this long, so an event further off cannot move back to the day. */
const LONGEST_CLOSURE_DAYS = 31;

/** The events whose 64(3) day is this date, once those on a holiday have moved back. */
export function listedEventsOn(
  { events, calendar }: Omit<SecurityCalendar, 'instrument'>,
  date: IsoDate,
): CorporateEvent[] {
  return events.filter(
    (event) =>
      ITEM_BY_EVENT[event.kind] !== undefined &&
      event.date >= date &&
      daysBetween(date, event.date) <= LONGEST_CLOSURE_DAYS &&
      calendar.onOrBefore(event.date) === date,
  );
}

/** Item (4) lists the eve of a coupon for every interest-bearing bond but government bonds and convertibles outside DVP. */
export function hasListedCoupons(instrument: Instrument): boolean {
  if (instrument.kind === 'convertible-bond' && instrument.outsideDvp) return false;
  return isBond(instrument.kind) && instrument.kind !== 'government-bond' && bearsInterest(instrument);
}

/** The items of 64(3) under which a date is listed. */
export function listedItemsOn(security: SecurityCalendar, date: IsoDate): Set<ListedItem> {
  const { instrument, calendar } = security;
  const items = new Set(listedEventsOn(security, date).flatMap(({ kind }) => ITEM_BY_EVENT[kind] ?? []));
  if (hasListedCoupons(instrument) && isCouponEve(instrument, calendar, date)) items.add(4);
  return items;
}

/** A day of item (2) or (3): the eve of a change of terms, or the last day to put the bond. */
export function isTermsOrPutDay(security: Omit<SecurityCalendar, 'instrument'>, date: IsoDate): boolean {
  return listedEventsOn(security, date).some(
    ({ kind }) => kind === 'terms-change-eve' || kind === 'put-deadline',
  );
}
