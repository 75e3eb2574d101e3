import type { Calendar } from '../calendar/calendar';
import { addDays, type Instant, type IsoDate, tokyoTime } from '../calendar/dates';
import { guidelinesOn } from './guidelines';

/** No eve is looked for further back than this. The longest break so far, in 2019, was of ten days. */
const MOST_DAYS_FROM_EVE = 31;

/** When one settlement day's netting is drawn up and fixed. */
export interface Timetable {
  readonly eve: IsoDate;
  /** IV.1(4): instructions and notices go out. */
  readonly publishAt: Instant;
  /** IV.3(3): what is known at this instant is netted for good. */
  readonly fixedAt: Instant;
  /** Whether the settlement day was a business day at that instant, and whether it is one now. */
  readonly wasOpen: boolean;
  readonly isOpen: boolean;
  /** IV.1(9): whether BOJ-NET starts early that day. */
  readonly isExtended?: boolean;
}

/**
 * Netting is fixed at the first 17:30 at which, by the calendar as it was then known, no business day was left
 * before the settlement day. So a later change to the calendar can neither reopen it nor fix it in the past.
 */
export function timetableOf(
  settlementDate: IsoDate,
  calendarAsOf: (instant: Instant) => Calendar,
): Timetable {
  const { tradeMatchingEnds, noticeMatchingEnds } = guidelinesOn(settlementDate);
  for (let day = addDays(settlementDate, -MOST_DAYS_FROM_EVE); ; day = addDays(day, 1)) {
    const fixedAt = tokyoTime(day, noticeMatchingEnds);
    const calendar = calendarAsOf(fixedAt);
    // True of the day before the settlement day at the latest.
    const eve = calendar.previous(settlementDate);
    if (eve <= day) {
      return {
        eve,
        publishAt: tokyoTime(eve, tradeMatchingEnds),
        fixedAt,
        wasOpen: calendar.isOpen(settlementDate),
        isOpen: calendarAsOf(Infinity).isOpen(settlementDate),
      };
    }
  }
}
