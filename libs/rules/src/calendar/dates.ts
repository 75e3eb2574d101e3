/** A day as `YYYY-MM-DD`. Such strings sort in date order. */
export type IsoDate = string;

/** Milliseconds since 1970-01-01T00:00:00Z. */
export type Instant = number;

const DAY_MILLISECONDS = 86_400_000;

/** Japan has had no daylight saving time since 1951. */
const TOKYO_OFFSET_MILLISECONDS = 9 * 3_600_000;

// Stepping through days is the rules' most frequent work, and there are few days to remember.
const dayNumbers = new Map<IsoDate, number>();
const datesByDayNumber = new Map<number, IsoDate>();

function dayNumber(date: IsoDate): number {
  let number = dayNumbers.get(date);
  if (number === undefined) {
    number = Date.parse(date) / DAY_MILLISECONDS;
    if (!Number.isInteger(number)) throw new RangeError(`${date} is not a date`);
    dayNumbers.set(date, number);
  }
  return number;
}

function dateOfDayNumber(number: number): IsoDate {
  let date = datesByDayNumber.get(number);
  if (date === undefined) {
    date = new Date(number * DAY_MILLISECONDS).toISOString().slice(0, 10);
    datesByDayNumber.set(number, date);
  }
  return date;
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return dateOfDayNumber(dayNumber(date) + days);
}

/** Calendar days from one date to another: 1 for consecutive days. */
export function daysBetween(from: IsoDate, to: IsoDate): number {
  return dayNumber(to) - dayNumber(from);
}

export function isWeekend(date: IsoDate): boolean {
  const daysSinceMonday = (dayNumber(date) + 3) % 7;
  return daysSinceMonday >= 5;
}

/** The month as `YYYY-MM`. */
export function monthOf(date: IsoDate): string {
  return date.slice(0, 7);
}

export function firstOfNextMonth(date: IsoDate): IsoDate {
  return `${monthOf(addDays(`${monthOf(date)}-28`, 4))}-01`;
}

export function lastOfMonth(date: IsoDate): IsoDate {
  return addDays(firstOfNextMonth(date), -1);
}

/** The same day of another month, or that month's last. */
export function addMonths(date: IsoDate, months: number): IsoDate {
  const first = new Date(`${date.slice(0, 8)}01`);
  first.setUTCMonth(first.getUTCMonth() + months);
  const last = lastOfMonth(first.toISOString().slice(0, 10));
  const sameDay = last.slice(0, 8) + date.slice(8);
  return sameDay < last ? sameDay : last;
}

const monthNumber = (date: IsoDate): number => Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7));

/** From one date's month to another's, whatever their days. */
export function monthsBetween(from: IsoDate, to: IsoDate): number {
  return monthNumber(to) - monthNumber(from);
}

/** The instant of a Tokyo time of day, `HH:MM` or `HH:MM:SS`. */
export function tokyoTime(date: IsoDate, timeOfDay: string): Instant {
  const [hours = 0, minutes = 0, seconds = 0] = timeOfDay.split(':').map(Number);
  const sinceMidnight = ((hours * 60 + minutes) * 60 + seconds) * 1000;
  return startOfDay(date) + sinceMidnight;
}

export function startOfDay(date: IsoDate): Instant {
  return dayNumber(date) * DAY_MILLISECONDS - TOKYO_OFFSET_MILLISECONDS;
}

/** When a day's statuses are acted on: after every cut-off and the end of reversal time. */
export function resultsDueAt(date: IsoDate): Instant {
  return startOfDay(date) + 17 * 3_600_000;
}

export function endOfDay(date: IsoDate): Instant {
  return tokyoTime(date, '24:00') - 1;
}

export function tokyoDate(instant: Instant): IsoDate {
  return dateOfDayNumber(Math.floor((instant + TOKYO_OFFSET_MILLISECONDS) / DAY_MILLISECONDS));
}

/** Messages that come together often have one time, and parsing it is slow. */
let lastParsed = { text: '', instant: NaN };

/** Reads RFC 3339 with an offset, to the millisecond. */
export function parseInstant(text: string): Instant {
  if (text !== lastParsed.text) lastParsed = { text, instant: Date.parse(text) };
  return lastParsed.instant;
}

/** RFC 3339 in Tokyo time, with milliseconds only if there are any. */
export function formatInstant(instant: Instant): string {
  return new Date(instant + TOKYO_OFFSET_MILLISECONDS).toISOString().replace(/(\.000)?Z$/, '+09:00');
}
