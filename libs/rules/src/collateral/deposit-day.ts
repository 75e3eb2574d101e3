import { FIRST_CALENDAR_DAY } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { addDays, type Instant, type IsoDate, tokyoTime } from '../calendar/dates';
import { tableOn } from './table';

/** A business day, with the day whose prices it goes by (Appendix 1; Business Rules 16(4), 52(3), 70(3)). */
export interface DepositDay {
  readonly date: IsoDate;
  readonly priceDate: IsoDate;
}

/** When a day's prices are taken to be in. */
export function pricedAt(priceDate: IsoDate): Instant {
  return tokyoTime(priceDate, '19:00');
}

/** When a day's holdings are valued. */
export function valuedAt(depositDate: IsoDate): Instant {
  return tokyoTime(depositDate, '09:00');
}

/** D+n, or undefined past either end of the calendar. */
export function businessDayFrom(calendar: Calendar, date: IsoDate, count: number): IsoDate | undefined {
  try {
    return calendar.plus(date, count);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function depositDayOn(calendar: Calendar, date: IsoDate): DepositDay | undefined {
  if (!calendar.isOpen(date)) return undefined;
  const priceDate = businessDayFrom(calendar, date, -tableOn(date).daysFromPrice);
  return priceDate === undefined ? undefined : { date, priceDate };
}

export function depositDayPricedOn(calendar: Calendar, priceDate: IsoDate): DepositDay | undefined {
  if (!calendar.isOpen(priceDate)) return undefined;
  const date = businessDayFrom(calendar, priceDate, tableOn(priceDate).daysFromPrice);
  return date === undefined ? undefined : { date, priceDate };
}

/** The dates whose changes first count on a deposit day: those since the last one, then its own. */
export function datesFirstCountedOn(calendar: Calendar, { date }: DepositDay): IsoDate[] {
  const dates = [date];
  let earlier = addDays(date, -1);
  while (earlier >= FIRST_CALENDAR_DAY && !depositDayOn(calendar, earlier)) {
    dates.push(earlier);
    earlier = addDays(earlier, -1);
  }
  return dates.reverse();
}
