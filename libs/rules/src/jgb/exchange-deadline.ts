import type { Draft } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import type { IsoDate } from '../calendar/dates';
import { alert, type AlertTerms } from '../common/drafts';
import { couponsBetween, type Instrument } from '../market/instrument';
import { grouped } from '../money/decimal';
import type { FailingDay } from './fails-charge';
import { citeBusinessRules, EXCHANGE_RULES } from './guidelines';
import type { Trade } from './trade';

/**
 * Business Rules 73(2): the days on which a failed exchange trade may settle. They run to S+4, unless S+4 is one of the
 * three business days before a coupon date: they then stop short of those three, and take in the day that it is paid.
 */
export function daysToSettle(
  trade: Trade,
  instrument: Instrument | undefined,
  calendar: Calendar,
): IsoDate[] {
  const { failDays, daysBeforeCoupon } = EXCHANGE_RULES;
  const usual = Array.from({ length: failDays }, (_, index) =>
    calendar.plus(trade.settlementDate, index + 1),
  );
  const last = calendar.plus(trade.settlementDate, failDays);
  const [coupon] = instrument ? couponsBetween(instrument, last, calendar.plus(last, daysBeforeCoupon)) : [];
  if (coupon === undefined) return usual;
  const closedFrom = calendar.plus(coupon, -daysBeforeCoupon);
  return [...usual.filter((day) => day < closedFrom), calendar.onOrAfter(coupon)];
}

function about(
  { trade, date }: FailingDay,
  terms: Pick<AlertTerms, 'code' | 'severity' | 'message'>,
  article = '73(2)',
): Draft<'alert'> {
  const { security, deliverer: participant, tradeId: ref } = trade;
  return alert({ ...citeBusinessRules(article), ...terms, date, security, participant, ref });
}

export function overdue(day: FailingDay, lastDay: IsoDate): Draft<'alert'> {
  const { trade, date, unsettled } = day;
  const message =
    `${trade.deliverer} had until ${lastDay} to deliver exchange trade ${trade.tradeId}, and ` +
    `${grouped(unsettled)} was still unsettled on ${date}. Deliver it, and send a jgb-status with unsettled 0.`;
  return about(day, { code: 'overdue', severity: 'error', message });
}

/** `allowed` is empty for a trade that was not made on an exchange. */
export function unusableDeclaration(
  day: FailingDay,
  declaredDate: IsoDate,
  allowed: readonly IsoDate[],
): Draft<'alert'> {
  const remedy =
    allowed.length > 0
      ? `Send the jgb-status again with one of ${allowed.join(', ')}.`
      : "Only an exchange trade has one: send the jgb-status without it, or correct the trade's venue.";
  const message = `${day.trade.tradeId} cannot be declared for delivery on ${declaredDate}, so that is ignored. ${remedy}`;
  return about(day, { code: 'unusable-declaration', severity: 'error', message });
}

/** Business Rules 73(5) leaves the cost of such a fail to another rule of JSCC's, which Kessai does not have. */
export function chargeNotComputed(day: FailingDay): Draft<'alert'> {
  const message =
    `Exchange trade ${day.trade.tradeId} is failing, and JSCC's charge for that is not computed. ` +
    "Book it by hand from JSCC's bill.";
  return about(day, { code: 'charge-not-computed', severity: 'warning', message }, '73(5)');
}
