import holidayJp from '@holiday-jp/holiday_jp';
import { FIRST_CALENDAR_DAY, LAST_CALENDAR_DAY } from '@kessai/contracts';
import { addDays, type IsoDate, isWeekend } from './dates';

// Looked up by string: the library's own functions read a Date in the host's zone.
const NATIONAL_HOLIDAYS = new Set(Object.keys(holidayJp.holidays));
const YEAR_END_HOLIDAYS = new Set(['12-31', '01-01', '01-02', '01-03']);

/** Whether a `calendar-day` has opened or closed the date; undefined if none has. */
export type CalendarOverride = (date: IsoDate) => boolean | undefined;

/** Business days. Every walk ends at the calendar's last year at the latest, with a RangeError. */
export class Calendar {
  constructor(private readonly override: CalendarOverride = () => undefined) {}

  isOpen(date: IsoDate): boolean {
    if (date < FIRST_CALENDAR_DAY || date > LAST_CALENDAR_DAY) {
      throw new RangeError(`${date} is outside the calendar, ${FIRST_CALENDAR_DAY} to ${LAST_CALENDAR_DAY}`);
    }
    return (
      this.override(date) ??
      !(isWeekend(date) || NATIONAL_HOLIDAYS.has(date) || YEAR_END_HOLIDAYS.has(date.slice(5)))
    );
  }

  /** D+n, or D−n for a negative count. D itself need not be open. */
  plus(date: IsoDate, businessDays: number): IsoDate {
    let day = date;
    for (let left = Math.abs(businessDays); left > 0;) {
      day = addDays(day, Math.sign(businessDays));
      if (this.isOpen(day)) left -= 1;
    }
    return day;
  }

  next(date: IsoDate): IsoDate {
    return this.plus(date, 1);
  }

  previous(date: IsoDate): IsoDate {
    return this.plus(date, -1);
  }

  onOrBefore(date: IsoDate): IsoDate {
    return this.isOpen(date) ? date : this.previous(date);
  }

  onOrAfter(date: IsoDate): IsoDate {
    return this.isOpen(date) ? date : this.next(date);
  }

  /** The business days after `from`, up to and including `to`. */
  businessDaysBetween(from: IsoDate, to: IsoDate): number {
    let count = 0;
    for (let day = addDays(from, 1); day <= to; day = addDays(day, 1)) {
      if (this.isOpen(day)) count += 1;
    }
    return count;
  }
}
