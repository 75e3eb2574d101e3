import type { Draft, Side } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import type { IsoDate } from '../calendar/dates';
import { isSettlementDay } from '../jscc/coupons';
import type { Instrument } from '../market/instrument';
import { type Decimal, decimal, grouped } from '../money/decimal';
import { differingTerms, isFailing, type Status, statusAlert } from './statuses';

/** What one business day hands on to the next. Plain JSON. */
export interface Carry {
  /** The age on the day that receives it. */
  readonly age: number;
  /** The latest status, which holds until a later one. */
  readonly status: Status;
  /** What the last settlement day put off. It differs from the status only if that is dated P−1. */
  readonly deferred: Pick<Status, 'unsettled' | 'notified'>;
  /** A buy-in reported on P−1, which can only settle on P. */
  readonly boughtIn?: string;
}

/** One obligation on one business day. */
export interface Fail {
  readonly date: IsoDate;
  readonly ref: string;
  readonly participant: string;
  readonly side: Side;
  readonly security: string;
  readonly settlementDate: IsoDate;
  /** Business days since the original settlement day. */
  readonly age: number;
  /** What was put off to this day. */
  readonly carried: Decimal;
  /** What a buy-in settled on this day. */
  readonly boughtIn: Decimal;
  /** What is failing after this day's cut-off. */
  readonly unsettled: Decimal;
  readonly notified: Decimal;
}

interface Deferral {
  readonly fail: Fail;
  /** None once the obligation is settled. */
  readonly carry: Carry | undefined;
  readonly alerts: readonly Draft<'alert'>[];
}

function onCouponEve(status: Status, standing: string): Draft<'alert'> {
  return statusAlert(status, {
    code: 'status-on-coupon-eve',
    severity: 'warning',
    message:
      `${status.security} does not settle on ${status.date}, the eve of its coupon, so ${grouped(standing)} of ` +
      `${status.obligationId} stands that day and the ${grouped(status.unsettled)} reported counts from the ` +
      "next. Correct the status's date or the instrument's couponDates.",
  });
}

/**
 * Business Rules 62: what is not delivered is put off to the next day. An interest-bearing convertible does
 * not settle on the eve of its coupon (P−1), so what failed the day before stands through it.
 * `status` is the latest, of this day or an earlier one.
 */
export function defer(
  date: IsoDate,
  status: Status,
  carriedIn: Carry | undefined,
  { instrument, calendar }: { instrument: Instrument | undefined; calendar: Calendar },
): Deferral {
  const { obligationId: ref, participant, side, security, settlementDate } = status;
  const carry = carriedIn && differingTerms(carriedIn.status, status).length === 0 ? carriedIn : undefined;
  const before = carry?.deferred ?? { unsettled: '0' };
  const settles = instrument === undefined || isSettlementDay(instrument, calendar, date);
  const { unsettled, notified } = settles ? status : before;
  const age = carry?.age ?? calendar.businessDaysBetween(settlementDate, date);
  const isToday = status.date === date;
  const deferred = { unsettled, notified };
  const boughtIn = (isToday ? status.boughtIn : undefined) ?? carry?.boughtIn;
  const carriedOut = { age: age + 1, status, deferred, boughtIn: settles ? undefined : boughtIn };
  return {
    fail: {
      date,
      ref,
      participant,
      side,
      security,
      settlementDate,
      age,
      carried: decimal(before.unsettled),
      boughtIn: decimal(boughtIn ?? 0),
      unsettled: decimal(unsettled),
      notified: decimal(notified ?? 0),
    },
    carry: isFailing(deferred) || isFailing(status) ? carriedOut : undefined,
    alerts: isToday && status.unsettled !== unsettled ? [onCouponEve(status, unsettled)] : [],
  };
}
