import type { Calendar } from '../calendar/calendar';
import { addDays, addMonths, type IsoDate } from '../calendar/dates';

/** A period starts on the day after its event, and ends on the eve of that day's date, or with a month that lacks it. */
function monthsAfter(date: IsoDate, months: number): IsoDate {
  const start = addDays(date, 1);
  const matching = addMonths(start, months);
  return matching.slice(8) === start.slice(8) ? addDays(matching, -1) : matching;
}

/** Days are business days only from Art. 41 on. */
const DAYS = {
  /** Art. 8: the last day to deposit the clearing fund, from the day of joining. */
  joining: (date, calendar) => calendar.previous(date),
  /** Arts. 14(4) and 32: the last day to object, from the day on which notice of a measure came. */
  objection: (date) => addDays(date, 10),
  /** Art. 25(1): the first day on which JSCC takes no new trade, from the day it accepted an application to leave. */
  leaving: (date, calendar) => calendar.next(date),
  /** Art. 31(3) and (4): the last day to have a suspension lifted, from the day it began. */
  lifting: (date) => monthsAfter(date, 12),
  /** Art. 34(5): the last day for JSCC to make a measure known, from the day it was taken. */
  publication: (date) => monthsAfter(date, 6),
  /** Art. 41(1)(1): the last day to tell JSCC, from the day on which a clearing contract is to end by agreement. */
  'agreed-termination': (date, calendar) => calendar.plus(date, -3),
  /** Art. 41(1)(4) and (5): the same, if it ends for the client's default or on terms set beforehand. */
  'termination-for-cause': (date, calendar) => calendar.previous(date),
} satisfies Record<string, (date: IsoDate, calendar: Calendar) => IsoDate>;

export type Procedure = keyof typeof DAYS;

/** The day that the Business Rules set for a step of procedure, from the day of its event. */
export function procedureDay(procedure: Procedure, date: IsoDate, calendar: Calendar): IsoDate {
  return DAYS[procedure](date, calendar);
}
