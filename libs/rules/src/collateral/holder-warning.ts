import type { Draft } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import type { Instant } from '../calendar/dates';
import { alert } from '../common/drafts';
import { businessDayFrom, valuedAt } from './deposit-day';
import { articleOf, describeExclusion, type Exclusion } from './exclusion';
import type { Account } from './purposes';
import { citeExchange } from './table';

/** Appendix 8 and 9: tells a holder that a security is going out or, from its first day out, that it has gone. */
export function holderWarning(
  { participant, purpose, security }: Account & { readonly security: string },
  exclusion: Exclusion,
  calendar: Calendar,
  hasReached: (instant: Instant) => boolean,
): Draft<'alert'>[] {
  const date = businessDayFrom(calendar, exclusion.date, 1);
  if (date === undefined) return [];
  const isInEffect = hasReached(valuedAt(date));
  const message =
    `${security} ${isInEffect ? 'counts' : 'will count'} for nothing in ${participant}'s ${purpose} ` +
    `from ${date}: ${describeExclusion(exclusion, security)}. ` +
    'Replace it, and send a collateral-holding of 0 for it.';
  const code = isInEffect ? 'excluded-holding' : 'exclusion-coming';
  const about = { ...citeExchange(date, articleOf(exclusion)), date, security, participant, ref: purpose };
  // Events on a Friday and a Saturday share their first day out.
  return [alert({ ...about, code, severity: 'warning', message, qualifiers: [exclusion.date] })];
}
