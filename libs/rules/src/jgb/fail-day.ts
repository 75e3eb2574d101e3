import type { Draft } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { daysBetween, type IsoDate } from '../calendar/dates';
import type { Instrument } from '../market/instrument';
import { decimal, plain } from '../money/decimal';
import type { ResolvedFail } from './claim';
import { couponAndRedemption, type IndexRatioOn, unknownCouponTerms } from './coupon-and-redemption';
import { lastDayToSettle, overdue } from './exchange-deadline';
import { failPositions } from './fail-position';
import { type DayRate, type FailingDay, failsCharge, missingRate } from './fails-charge';
import { aboveFace, afterMaturity, beforeSettlement, type Status } from './statuses';
import type { Agreement, Trade } from './trade';

/** A fail's charges so far. */
interface Accrual {
  /** Whole yen, without the days that were waived. */
  readonly charged: string;
  readonly remainder: string;
}

/** What a fail carries from one business day into the next. */
export interface OpenFail {
  readonly date: IsoDate;
  readonly unsettled: string;
  readonly age: number;
  /** Null once a day's charge has had to wait: each payment rests on those before it. */
  readonly accrual: Accrual | null;
}

/** One trade on one business day. The functions are called only when their answers matter. */
interface FailFacts {
  readonly trade: Trade;
  readonly date: IsoDate;
  readonly status: Status | undefined;
  readonly carried: OpenFail | undefined;
  readonly instrument: Instrument | undefined;
  readonly agreement: Agreement | undefined;
  readonly calendar: Calendar;
  readonly rates: () => readonly DayRate[];
  readonly indexRatioOn: IndexRatioOn;
  readonly isWaived: () => boolean;
  /** Whether the fail has ended on some later day. */
  readonly endsLater: () => boolean;
}

interface FailOutcome {
  readonly results: readonly Draft[];
  /** Set if the fail goes on. */
  readonly open?: OpenFail;
  /** Set if it ended that day, by delivery or redemption. */
  readonly resolved?: ResolvedFail;
}

const NOTHING_ACCRUED: Accrual = { charged: '0', remainder: '0' };

interface Charging {
  readonly results: readonly Draft[];
  readonly accrual: Accrual | null;
  readonly nextDayCost: string | null;
}

function hasMatured(
  instrument: Instrument | undefined,
  date: IsoDate,
): instrument is Instrument & { maturityDate: IsoDate } {
  return instrument?.maturityDate !== undefined && instrument.maturityDate <= date;
}

/** At the latest rate so far, so that a new rate revises no earlier day's position. */
function costOfNextDay(day: FailingDay, facts: FailFacts, remainder: string): string | null {
  const next = facts.calendar.next(day.date);
  if (hasMatured(facts.instrument, next)) return '0';
  const rate = facts.rates().at(-1)?.rate ?? null;
  const days = daysBetween(next, facts.calendar.next(next));
  const cost = failsCharge(day, Array<DayRate>(days).fill({ date: next, rate }), remainder);
  return cost ? plain(cost.amount) : null;
}

function charge(day: FailingDay, facts: FailFacts): Charging {
  const before = facts.carried ? facts.carried.accrual : NOTHING_ACCRUED;
  const waiting = { results: [], accrual: null, nextDayCost: null };
  if (decimal(day.unsettled).gt(day.trade.face)) return waiting;
  const rates = facts.rates();
  const today = failsCharge(day, rates, before?.remainder ?? '0');
  if (!today) return { ...waiting, results: [missingRate(day)] };
  if (!before) return waiting;

  // A waived day still passes on its fraction of a yen, so that a waiver changes no other day's payment.
  const isWaived = facts.isWaived();
  const charged = isWaived ? before.charged : plain(today.amount.plus(before.charged));
  return {
    results: isWaived ? [] : today.payments,
    accrual: { charged, remainder: today.remainder },
    nextDayCost: costOfNextDay(day, facts, today.remainder),
  };
}

/** One alert for a fail, raised on its first day past the deadline and standing until it ends. */
function overdueAlerts(day: FailingDay, { carried, instrument, calendar, endsLater }: FailFacts): Draft[] {
  if (day.trade.venue !== 'exchange') return [];
  const lastDay = lastDayToSettle(day.trade, instrument, calendar);
  const isFirstDayOver = day.date > lastDay && (!carried || carried.date <= lastDay);
  return isFirstDayOver && !endsLater() ? [overdue(day, lastDay)] : [];
}

function stillFailing(day: FailingDay, facts: FailFacts): FailOutcome {
  const { trade, date, unsettled } = day;
  const { carried, status } = facts;
  const age = carried ? carried.age + 1 : facts.calendar.businessDaysBetween(trade.settlementDate, date);
  // III.5(2) and (3).
  const isCharged = trade.method === 'dvp' && facts.agreement?.failsCharge === true;
  const { results, accrual, nextDayCost } = isCharged
    ? charge(day, facts)
    : { results: [], accrual: NOTHING_ACCRUED, nextDayCost: '0' };
  return {
    results: [
      ...results,
      ...failPositions(day, { age, isCharged, nextDayCost }),
      ...overdueAlerts(day, facts),
      ...(status && decimal(unsettled).gt(trade.face) ? [aboveFace(status, trade)] : []),
      ...(carried ? [] : unknownCouponTerms(day, facts.instrument)),
    ],
    open: { date, unsettled, age, accrual },
  };
}

/** Section III for one business day of a trade that failed the day before, or is reported as failing. */
export function failDay(facts: FailFacts): FailOutcome {
  const { trade, date, status, carried, instrument } = facts;
  if (!carried) {
    if (!status || status.unsettled === '0') return { results: [] };
    if (date < trade.settlementDate) return { results: [beforeSettlement(status, trade)] };
    if (hasMatured(instrument, date))
      return { results: [afterMaturity(status, trade, instrument.maturityDate)] };
    return stillFailing({ trade, date, unsettled: status.unsettled }, facts);
  }

  const overnight = { trade, date, unsettled: carried.unsettled };
  const madeGood =
    instrument && decimal(carried.unsettled).lte(trade.face)
      ? couponAndRedemption(overnight, carried.date, instrument, facts.indexRatioOn)
      : [];
  const unsettled = status?.unsettled ?? carried.unsettled;
  if (hasMatured(instrument, date) || unsettled === '0') {
    const charged = carried.accrual?.charged ?? null;
    return { results: madeGood, resolved: { tradeId: trade.tradeId, charged } };
  }
  const outcome = stillFailing({ trade, date, unsettled }, facts);
  return { ...outcome, results: [...madeGood, ...outcome.results] };
}
