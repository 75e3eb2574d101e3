import { type Draft, FIRST_CALENDAR_DAY, type Input, LAST_CALENDAR_DAY } from '@kessai/contracts';
import {
  defineUnit,
  type Desk,
  type Findings,
  instruments,
  type Note,
  type Opening,
  prices,
  readCalendar,
  STILL_OPEN,
  waivers,
} from '@kessai/engine';
import { addDays, daysBetween, type IsoDate, jgb, lastOfMonth, monthOf, resultsDueAt } from '@kessai/rules';
import { claim } from './claims';
import {
  agreements,
  claimableFails,
  dayRates,
  drawerOf,
  failEndings,
  openFails,
  pairedOff,
  referenceRates,
  statuses,
  trades,
} from './shelves';
import { failStarts, waiversMet } from './waivers';

/** The netting of a day that is further back than this may have been cut. */
const NETTING_REACH_DAYS = 31;

/** A fail looks ahead to its next days and its claim, which in this month lie outside the calendar. */
const isInLastMonth = (date: IsoDate): boolean => monthOf(date) === monthOf(LAST_CALENDAR_DAY);

function readRate(desk: Desk, date: IsoDate): Input<'reference-rate'> | undefined {
  for (let year = Number(date.slice(0, 4)); year >= Number(FIRST_CALENDAR_DAY.slice(0, 4)); year -= 1) {
    const rate = desk.read(referenceRates, String(year)).current.findLast((each) => each.date <= date);
    if (rate) return rate;
  }
  return undefined;
}

function readStatus(desk: Desk, date: IsoDate, tradeId: string): jgb.Status | undefined {
  return desk.read(statuses, date, drawerOf(tradeId)).current.find((status) => status.tradeId === tradeId);
}

/** Looks up the rates once for all of a day's fails, so that a new rate wakes only the fails that it changes. */
export const rateDay = defineUnit<[]>({
  name: 'rate-day',
  opensAt: resultsDueAt,
  evaluate(desk, date) {
    if (isInLastMonth(date)) return {};
    const rates = jgb.ratesCoveredBy(date, readCalendar(desk), (day) => readRate(desk, day));
    return { notes: rates.map((rate) => dayRates.note([date], rate)) };
  },
});

/** Statuses that would have ended a fail on the closed days before `next`. Any other opens a unit of its own. */
function ignoredDeliveries(desk: Desk, trade: Input<'jgb-trade'>, date: IsoDate, next: IsoDate): Draft[] {
  const alerts: Draft[] = [];
  for (let day = addDays(date, 1); day < next; day = addDays(day, 1)) {
    const status = readStatus(desk, day, trade.tradeId);
    if (status?.unsettled === '0' && desk.hasReached(resultsDueAt(day)))
      alerts.push(jgb.statusOnClosedDay(status, trade));
  }
  return alerts;
}

function readPairedOff(desk: Desk, trade: Input<'jgb-trade'>, date: IsoDate): string {
  const { tradeId, settlementDate, deliverer, receiver } = trade;
  if (daysBetween(settlementDate, date) > NETTING_REACH_DAYS) return '0';
  return (
    desk
      .notes(pairedOff, settlementDate, ...jgb.partiesOf(deliverer, receiver))
      .find(([id]) => id === tradeId)?.[1] ?? '0'
  );
}

function evaluateFail(desk: Desk, date: IsoDate, tradeId: string): Findings {
  const [trade] = desk.read(trades, tradeId).current;
  const [carried] = desk.notes(openFails, date, tradeId);
  const status = readStatus(desk, date, tradeId);
  const calendar = readCalendar(desk);
  const reported = status?.unsettled === '0' ? undefined : status;
  if (!calendar.isOpen(date)) return { results: reported ? [jgb.statusOnClosedDay(reported, trade)] : [] };
  if (!trade) return { results: reported ? [jgb.statusWithoutTrade(reported)] : [] };
  if (!reported && !carried) return {};
  if (isInLastMonth(date)) return { results: [jgb.atCalendarEnd(tradeId, date)] };

  const { security, deliverer, receiver } = trade;
  // The day that raises `overdue` lasts as long as the fail, since it must withdraw it then.
  let lastDay = date;
  const endsLater = (): boolean => {
    const ending = desk.notes(failEndings, tradeId).findLast((each) => each > date);
    lastDay = ending ?? STILL_OPEN;
    return ending !== undefined;
  };
  const agreed = desk.read(agreements, ...jgb.partiesOf(deliverer, receiver)).current;
  const isWaived = (): boolean => desk.read(waivers, tradeId).current.some((waiver) => waiver.date === date);
  const { results, open, resolved, isChargeable } = jgb.failDay({
    trade,
    date,
    status,
    carried,
    calendar,
    instrument: desk.read(instruments, security).current[0],
    agreement: jgb.agreementOn(agreed, trade.settlementDate),
    hasLaterAgreement: agreed.length > 0,
    rates: () => desk.notes(dayRates, date),
    indexRatioOn: (day) => desk.read(prices, security, day).current[0]?.value,
    isWaived,
    pairedOffFace: () => readPairedOff(desk, trade, date),
    endsLater,
  });
  if (open) {
    const next = calendar.next(date);
    return {
      results: [...results, ...ignoredDeliveries(desk, trade, date, next)],
      notes: [
        openFails.note([next, tradeId], open),
        ...(carried ? [] : [failStarts.note([tradeId], date)]),
        ...(isChargeable && isWaived() ? [waiversMet.note([tradeId, date], true)] : []),
      ],
      opens: openFailDay(next, tradeId),
      lastDay,
    };
  }

  const notes: Note[] = resolved && trade.venue === 'exchange' ? [failEndings.note([tradeId], date)] : [];
  if (!resolved || resolved.charged === '0') return { results, notes };
  const monthEnd = lastOfMonth(date);
  notes.push(claimableFails.note([monthEnd, deliverer, receiver], resolved));
  return { results, notes, opens: [claim.on(monthEnd, deliverer, receiver)] };
}

/** One day of one trade's fail. Each day hands the fail on to the next, so that none reads its history. */
export const fail = defineUnit<[tradeId: string]>({
  name: 'fail',
  opensAt: resultsDueAt,
  evaluate: evaluateFail,
});

export function openFailDay(date: IsoDate, tradeId: string): Opening[] {
  return [rateDay.on(date), fail.on(date, tradeId)];
}
