import type { Calendar } from '../calendar/calendar';
import { formatInstant, type IsoDate, tokyoTime } from '../calendar/dates';
import type { Instrument } from '../market/instrument';
import { paysOn } from './coupon-and-redemption';
import { deadlinesOf } from './deadlines';
import { guidelinesOn } from './guidelines';
import type { Agreement, Trade } from './trade';

/** The times that a `jgb-instruction` has, and one more. */
export interface DeliveryTimes {
  readonly targetAt: string;
  readonly deliverBy: string | undefined;
  readonly cutOffAt: string;
  /** II.3(2)ii: from then, reversal time is mainly for putting errors right. Not on a day when it ends early. */
  readonly correctionsFrom: string | undefined;
  readonly reversalEndsAt: string;
}

/** A trade's times on its settlement day or, under Business Rules 73(4) and JSCC's timetable, on a later one after a fail. */
export function deliveryTimes(
  trade: Trade,
  date: IsoDate,
  reference: {
    readonly calendar: Calendar;
    readonly instrument?: Instrument;
    readonly agreement?: Agreement;
  },
): DeliveryTimes {
  const { calendar, instrument, agreement } = reference;
  if (date < trade.settlementDate || !calendar.isOpen(date)) {
    throw new RangeError(`${date} is not a business day on or after ${trade.settlementDate}`);
  }
  const guidelines = guidelinesOn(date);
  // A failed repo is made good in the first round, whichever allocated it.
  const due: Trade =
    trade.allocation && date > trade.settlementDate ? { ...trade, allocation: 'first' } : trade;
  const isPaymentDay = instrument !== undefined && paysOn(instrument, calendar, date);
  const times = deadlinesOf([{ trade: due }], guidelines, { agreement, isPaymentDay });
  const at = (time: string): string => formatInstant(tokyoTime(date, time));
  return {
    targetAt: at(times.target),
    deliverBy: times.deliverBy && at(times.deliverBy),
    cutOffAt: at(times.cutOff),
    correctionsFrom:
      times.reversalEnds > guidelines.correctionsFrom ? at(guidelines.correctionsFrom) : undefined,
    reversalEndsAt: at(times.reversalEnds),
  };
}
