import { type Draft, LAST_CALENDAR_DAY } from '@kessai/contracts';
import { addDays, type Instant, type IsoDate } from '../calendar/dates';
import { alert } from '../common/drafts';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';

/** How far from a day a corporate event can bear on it. Ahead, a quarter: the next record date is shown. */
export const EVENT_REACH_DAYS = { back: 31, ahead: 92 } as const;

/** A day's results look about a week ahead, which the calendar's last days cannot. */
const LAST_ASSESSABLE_DAY = addDays(LAST_CALENDAR_DAY, -14);

/** Whether the business clock has come to an instant. */
export type HasReached = (instant: Instant) => boolean;

/** The alert that takes the place of a day's results at the very end of the calendar. */
export function calendarEndAlert(
  date: IsoDate,
  ref: string,
  of: 'fail' | 'slip',
): Draft<'alert'> | undefined {
  if (date <= LAST_ASSESSABLE_DAY) return undefined;
  return alert({
    code: 'calendar-ends',
    severity: 'error',
    rule: of === 'fail' ? 'JSCC-BR 62(1)' : 'JSCC-BR 64(3)',
    edition: BUSINESS_RULES_EDITION,
    date,
    ref,
    qualifiers: [of],
    message:
      `The ${of} ${ref} cannot be assessed on ${date}: holidays are known only to ${LAST_CALENDAR_DAY}. ` +
      'Check its dates and the business clock.',
  });
}
