import type { InstrumentKind } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import type { CorporateEvent, SecurityCalendar } from './listed-days';

/** Art. 2(1)(2) is for stock, and Art. 2(2) extends it to the rest of these. */
const KINDS_COVERED: readonly InstrumentKind[] = [
  'stock',
  'preferred-equity',
  'investment-trust',
  'bond-investment-trust',
  'investment-security',
  'trust-certificate',
];

/** The reverse split, if any, before which this is the last business day. Arts. 2 and 12 turn on it. */
export function imminentReverseSplit(
  { instrument, events, calendar }: SecurityCalendar,
  date: IsoDate,
): CorporateEvent | undefined {
  if (!KINDS_COVERED.includes(instrument.kind)) return undefined;
  return events.find(
    (event) => event.kind === 'reverse-split' && event.date > date && event.date <= calendar.next(date),
  );
}
