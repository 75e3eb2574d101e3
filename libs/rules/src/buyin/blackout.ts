import type { IsoDate } from '../calendar/dates';
import { isSettlementDay } from '../jscc/coupons';
import { listedEventsOn } from '../jscc/listed-days';
import { imminentReverseSplit } from '../jscc/reverse-split';
import type { Instrument } from '../market/instrument';
import type { Knowledge } from './knowledge';

interface Blackout {
  readonly rule: string;
  /** Completes "The day is ...". */
  readonly because: string;
}

/** Art. 10(1) and (3): around a put deadline, or the eve of a change to a convertible's terms. */
function beforeConversionDay(date: IsoDate, instrument: Instrument, known: Knowledge): Blackout | undefined {
  const { calendar } = known;
  const events = known
    .events()
    .filter(
      ({ kind }) =>
        kind === 'put-deadline' || (kind === 'terms-change-eve' && instrument.kind === 'convertible-bond'),
    );
  if (events.length === 0) return undefined;
  const eventOn = (day: IsoDate): string | undefined =>
    listedEventsOn({ events, calendar }, day).map(({ kind }) => `the ${kind} of ${day}`)[0];

  const today = eventOn(date);
  if (today) return { rule: 'JSCC-FAIL 10(1)', because: today };
  const next = calendar.next(date);
  const tomorrow = eventOn(next);
  if (tomorrow) return { rule: 'JSCC-FAIL 10(1)', because: `the business day before ${tomorrow}` };
  const afterEve = !isSettlementDay(instrument, calendar, next) && eventOn(calendar.next(next));
  return afterEve
    ? { rule: 'JSCC-FAIL 10(3)', because: `the last settlement day before ${afterEve}` }
    : undefined;
}

/** Art. 10, proviso: why no request may be made on a business day, if none may. */
export function blackoutOn(date: IsoDate, instrument: Instrument, known: Knowledge): Blackout | undefined {
  const conversion = beforeConversionDay(date, instrument, known);
  if (conversion) return conversion;
  const delisting = known.events().find((event) => event.kind === 'delisting' && event.date <= date);
  if (delisting)
    return { rule: 'JSCC-FAIL 10(2)', because: `on or after the delisting of ${delisting.date}` };
  if (known.directive('no-request', date)) {
    return { rule: 'JSCC-FAIL 10(4)', because: 'named by a no-request directive' };
  }
  return undefined;
}

/** Art. 12: open requests expire on the days of Art. 10, and on the eve of a reverse split (Art. 2(1)(2)). */
export function isExpiryDay(date: IsoDate, instrument: Instrument, known: Knowledge): boolean {
  const security = { instrument, events: known.events(), calendar: known.calendar };
  return (blackoutOn(date, instrument, known) ?? imminentReverseSplit(security, date)) !== undefined;
}
