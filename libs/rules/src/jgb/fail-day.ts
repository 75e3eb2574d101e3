import type { Draft } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { daysBetween, type IsoDate } from '../calendar/dates';
import { hasMatured, type Instrument } from '../market/instrument';
import { decimal, plain } from '../money/decimal';
import type { ResolvedFail } from './claim';
import { couponAndRedemption, type IndexRatioOn, unknownCouponTerms } from './coupon-and-redemption';
import { chargeNotComputed, daysToSettle, overdue, unusableDeclaration } from './exchange-deadline';
import { failPositions } from './fail-position';
import { type DayRate, type FailingDay, failsCharge, implausibleRate, missingRate } from './fails-charge';
import { afterMaturity, beforeSettlement, noAgreement, type Status, statusDoubts } from './statuses';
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
  readonly declaredDate?: IsoDate;
}

/** One trade on one business day. The functions are called only when their answers matter. */
interface FailFacts {
  readonly trade: Trade;
  readonly date: IsoDate;
  readonly status: Status | undefined;
  readonly carried: OpenFail | undefined;
  readonly instrument: Instrument | undefined;
  /** The one in force on the settlement day. */
  readonly agreement: Agreement | undefined;
  readonly hasLaterAgreement?: boolean;
  readonly calendar: Calendar;
  readonly rates: () => readonly DayRate[];
  readonly indexRatioOn: IndexRatioOn;
  readonly isWaived: () => boolean;
  readonly pairedOffFace?: () => string;
  /** Whether the fail has ended on some later day. */
  readonly endsLater: () => boolean;
}

interface FailOutcome {
  readonly results: readonly Draft[];
  /** Set if the fail goes on. */
  readonly open?: OpenFail;
  /** Set if it ended that day, by delivery or redemption. */
  readonly resolved?: ResolvedFail;
  /** Whether a waiver has something to void, or may have once what is missing has come. */
  readonly isChargeable?: boolean;
}

const NOTHING_ACCRUED: Accrual = { charged: '0', remainder: '0' };

interface Charging {
  readonly results: readonly Draft[];
  readonly accrual: Accrual | null;
  readonly nextDayCost: string | null;
  readonly isChargeable: boolean;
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
  const waiting = { results: [], accrual: null, nextDayCost: null, isChargeable: true };
  if (decimal(day.unsettled).gt(day.trade.face)) return waiting;
  const rates = facts.rates();
  const today = failsCharge(day, rates, before?.remainder ?? '0');
  if (!today) return { ...waiting, results: [missingRate(day)] };
  if (!before) return waiting;

  // A waived day still passes on its fraction of a yen, so that a waiver changes no other day's payment.
  const isWaived = facts.isWaived();
  const charged = isWaived ? before.charged : plain(today.amount.plus(before.charged));
  return {
    results: [...(isWaived ? [] : today.payments), ...implausibleRate(day, rates)],
    isChargeable: today.payments.length > 0,
    accrual: { charged, remainder: today.remainder },
    nextDayCost: costOfNextDay(day, facts, today.remainder),
  };
}

/** Business Rules 73(2). `overdue` is raised on a fail's first day past its last, and stands until the fail ends. */
function deadline(day: FailingDay, facts: FailFacts): { declaredDate?: IsoDate; alerts: Draft[] } {
  const { trade, date } = day;
  const { carried, status, instrument, calendar, endsLater } = facts;
  const allowed = trade.venue === 'exchange' ? daysToSettle(trade, instrument, calendar) : [];
  const declared = status?.declaredDate;
  const isUnusable = declared !== undefined && !allowed.includes(declared);
  const alerts: Draft[] = isUnusable ? [unusableDeclaration(day, declared, allowed)] : [];
  const declaredDate = (isUnusable ? undefined : declared) ?? carried?.declaredDate;
  const lastDay = declaredDate ?? allowed.at(-1);
  const isFirstDayOver = lastDay !== undefined && date > lastDay && (!carried || carried.date <= lastDay);
  if (isFirstDayOver && !endsLater()) alerts.push(overdue(day, lastDay));
  return { declaredDate, alerts };
}

/** What keeps a fail from being charged or made good in full. Said once, on its first day. */
function openingAlerts(
  day: FailingDay,
  status: Status,
  { instrument, agreement, hasLaterAgreement }: FailFacts,
): Draft[] {
  const { trade } = day;
  const alerts: Draft[] = unknownCouponTerms(day, instrument);
  if (trade.venue === 'exchange') alerts.push(chargeNotComputed(day));
  else if (trade.method === 'dvp' && !agreement && !hasLaterAgreement)
    alerts.push(noAgreement(status, trade));
  return alerts;
}

function stillFailing(day: FailingDay, facts: FailFacts): FailOutcome {
  const { trade, date, unsettled } = day;
  const { carried, status, pairedOffFace = () => '0' } = facts;
  const age = carried ? carried.age + 1 : facts.calendar.businessDaysBetween(trade.settlementDate, date);
  // III.5(2) and (3).
  const isCharged = trade.venue === 'otc' && trade.method === 'dvp' && facts.agreement?.failsCharge === true;
  const { results, accrual, nextDayCost, isChargeable } = isCharged
    ? charge(day, facts)
    : { results: [], accrual: NOTHING_ACCRUED, nextDayCost: '0', isChargeable: false };
  const { declaredDate, alerts } = deadline(day, facts);
  return {
    results: [
      ...results,
      ...failPositions(day, { age, isCharged, nextDayCost, declaredDate }),
      ...alerts,
      ...(status ? statusDoubts(status, trade, { carried, isReportedLate: age > 0, pairedOffFace }) : []),
      ...(status && !carried ? openingAlerts(day, status, facts) : []),
    ],
    open: { date, unsettled, age, accrual, declaredDate },
    isChargeable,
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
