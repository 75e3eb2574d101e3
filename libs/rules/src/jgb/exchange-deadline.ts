import type { Draft } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import type { IsoDate } from '../calendar/dates';
import { alert } from '../common/drafts';
import type { Instrument } from '../market/instrument';
import { grouped } from '../money/decimal';
import { couponsBetween } from './coupon-and-redemption';
import type { FailingDay } from './fails-charge';
import { citeBusinessRules, EXCHANGE_RULES } from './guidelines';
import type { Trade } from './trade';

/**
 * Business Rules 73(2): the last day on which a failed exchange trade may settle. That is S+4, unless S+4 is
 * one of the three business days before a coupon date: it may then settle on the day that the coupon is paid.
 */
export function lastDayToSettle(
  trade: Trade,
  instrument: Instrument | undefined,
  calendar: Calendar,
): IsoDate {
  const usual = calendar.plus(trade.settlementDate, EXCHANGE_RULES.failDays);
  if (!instrument) return usual;
  const [coupon] = couponsBetween(instrument, usual, calendar.plus(usual, EXCHANGE_RULES.daysBeforeCoupon));
  return coupon === undefined ? usual : calendar.onOrAfter(coupon);
}

export function overdue({ trade, date, unsettled }: FailingDay, lastDay: IsoDate): Draft<'alert'> {
  return alert({
    ...citeBusinessRules('73(2)'),
    code: 'overdue',
    severity: 'error',
    date,
    security: trade.security,
    participant: trade.deliverer,
    ref: trade.tradeId,
    message:
      `${trade.deliverer} had until ${lastDay} to deliver exchange trade ${trade.tradeId}, and ` +
      `${grouped(unsettled)} was still unsettled on ${date}. Deliver it, and send a jgb-status with unsettled 0.`,
  });
}
