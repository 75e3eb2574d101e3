import { addDays, type CorporateEvent, fails, type IsoDate } from '@kessai/rules';
import { instruments, participants, prices, readCalendar, readDirective } from './reference';
import { defineShelf } from './shelf';
import type { Desk } from './unit';

// What the fail rules read, for the two services that apply them.

/** Quarters are numbered in one run across the years. */
function quarterOf(date: IsoDate): number {
  return Number(date.slice(0, 4)) * 4 + Math.floor((Number(date.slice(5, 7)) - 1) / 3);
}

/** By quarter, so that a new event wakes only the days near it. */
export const eventsByQuarter = defineShelf('corporate-event', ({ security, date }) => [
  security,
  String(quarterOf(date)),
]);

export function readEventsAround(desk: Desk, security: string, date: IsoDate): CorporateEvent[] {
  const { back, ahead } = fails.EVENT_REACH_DAYS;
  const last = quarterOf(addDays(date, ahead));
  const events: CorporateEvent[] = [];
  for (let quarter = quarterOf(addDays(date, -back)); quarter <= last; quarter += 1) {
    events.push(...desk.read(eventsByQuarter, security, String(quarter)).current);
  }
  return events;
}

/** What decides a security's special days around a date. */
export function readSecurityDays(
  desk: Desk,
  security: string,
  date: IsoDate,
): Pick<fails.Reference, 'instrument' | 'events' | 'calendar'> {
  return {
    instrument: desk.read(instruments, security).current[0],
    events: readEventsAround(desk, security, date),
    calendar: readCalendar(desk),
  };
}

export function readFailReference(
  desk: Desk,
  { security, participant }: fails.Status,
  date: IsoDate,
): fails.Reference {
  return {
    ...readSecurityDays(desk, security, date),
    pricesOn: (day) => desk.read(prices, security, day).current,
    isEtfSpecial: () => desk.read(participants, participant).current[0]?.etfSpecial === true,
    isDirectedNotToFail: (day) => readDirective(desk, 'no-fail', day, security) !== undefined,
  };
}
