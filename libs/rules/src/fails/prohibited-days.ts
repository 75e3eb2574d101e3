import type { Draft } from '@kessai/contracts';
import { addDays, daysBetween, type IsoDate } from '../calendar/dates';
import { alert } from '../common/drafts';
import { isSettlementDay } from '../jscc/coupons';
import { delistingEditionOn, failEditionOn } from '../jscc/editions';
import { isTermsOrPutDay, type SecurityCalendar } from '../jscc/listed-days';
import { imminentReverseSplit } from '../jscc/reverse-split';
import { grouped } from '../money/decimal';
import type { Fail } from './deferral';
import type { Reference } from './fail-day';
import { EVENT_REACH_DAYS } from './timetable';

interface Prohibition {
  readonly rule: string;
  readonly because: string;
}

/** Art. 2(1)(1), with its provisos for convertibles. */
function lastDayAfterDelisting(security: SecurityCalendar, delisting: IsoDate): IsoDate {
  const { instrument, calendar } = security;
  const day = calendar.plus(
    addDays(delisting, -1),
    delistingEditionOn(delisting).noFailDaysAfterDelistingEve,
  );
  if (instrument.kind !== 'convertible-bond') return day;
  const next = calendar.next(day);
  const isCouponEve = (date: IsoDate): boolean => !isSettlementDay(instrument, calendar, date);
  const provisoA = isCouponEve(day) && isTermsOrPutDay(security, next);
  const provisoB = isTermsOrPutDay(security, day) && isCouponEve(next);
  if (provisoA || provisoB) return calendar.next(next);
  return isTermsOrPutDay(security, day) || isCouponEve(day) ? next : day;
}

function afterDelisting(security: SecurityCalendar, date: IsoDate): Prohibition | undefined {
  const delisting = security.events.find(
    (event) =>
      event.kind === 'delisting' &&
      event.date <= date &&
      daysBetween(event.date, date) <= EVENT_REACH_DAYS.back &&
      lastDayAfterDelisting(security, event.date) === date,
  );
  return delisting && { rule: 'JSCC-FAIL 2(1)(1)', because: `it is delisted on ${delisting.date}` };
}

/** Arts. 2(1)(2) and 2(2): the last business day before a reverse split takes effect. */
function beforeReverseSplit(security: SecurityCalendar, date: IsoDate): Prohibition | undefined {
  const split = imminentReverseSplit(security, date);
  const rule = security.instrument.kind === 'stock' ? 'JSCC-FAIL 2(1)(2)' : 'JSCC-FAIL 2(2)';
  return split && { rule, because: `its reverse split takes effect on ${split.date}` };
}

/** Art. 2(1)(3): the day before a 64(3)(2) or (3) day that is also P−1, when nothing can settle. */
function beforeUnsettledDeadline(security: SecurityCalendar, date: IsoDate): Prohibition | undefined {
  const { instrument, calendar } = security;
  const next = calendar.next(date);
  if (isSettlementDay(instrument, calendar, next) || !isTermsOrPutDay(security, next)) return undefined;
  const because = `the deadline for converting or putting it, ${next}, is the eve of its coupon`;
  return { rule: 'JSCC-FAIL 2(1)(3)', because };
}

function prohibitionOn(reference: Reference, date: IsoDate): Prohibition | undefined {
  const { instrument, events, calendar } = reference;
  const security = instrument && { instrument, events, calendar };
  const byEvent =
    security &&
    (afterDelisting(security, date) ??
      beforeReverseSplit(security, date) ??
      beforeUnsettledDeadline(security, date));
  if (byEvent || !reference.isDirectedNotToFail(date)) return byEvent;
  return { rule: 'JSCC-FAIL 2(1)(4)', because: 'JSCC has so directed' };
}

/** Art. 2: an error on a day when failing is forbidden, and a warning on the business day before. */
export function prohibitionAlerts(fail: Fail, reference: Reference): Draft<'alert'>[] {
  const { date, ref, security, participant } = fail;
  if (fail.side !== 'deliver' || fail.unsettled.isZero()) return [];
  const days = [
    {
      day: date,
      code: 'prohibited-fail',
      severity: 'error',
      remedy: 'If it was delivered, correct its delivery-status.',
    },
    {
      day: reference.calendar.next(date),
      code: 'prohibited-fail-ahead',
      severity: 'warning',
      remedy: "Deliver by that day's cut-off.",
    },
  ] as const;
  return days.flatMap(({ day, code, severity, remedy }) => {
    const prohibition = prohibitionOn(reference, day);
    if (!prohibition) return [];
    const message =
      `${participant} has not delivered ${grouped(fail.unsettled)} of ${security} (${ref}), which must not ` +
      `fail on ${day}: ${prohibition.because}. ${remedy}`;
    const edition = failEditionOn(day).from;
    return alert({
      code,
      severity,
      rule: prohibition.rule,
      edition,
      date,
      security,
      participant,
      ref,
      message,
    });
  });
}
