import { type Draft, joinKey } from '@kessai/contracts';
import { daysBetween, type IsoDate } from '../calendar/dates';
import { compareText } from '../common/collections';
import { settlesByDvp } from '../jscc/dvp';
import { BUSINESS_RULES_EDITION, failEditionOn } from '../jscc/editions';
import { clearingPrice } from '../market/clearing-price';
import { plain, sum } from '../money/decimal';
import { charges } from './amounts';
import type { Fail } from './deferral';
import { failDay, type Reference } from './fail-day';
import { EVENT_REACH_DAYS } from './timetable';

function nextRecordDate(date: IsoDate, { events, calendar }: Reference): IsoDate | null {
  const ahead = events
    .filter((event) => event.kind === 'record-date' && event.date > date)
    .filter((event) => daysBetween(date, event.date) <= EVENT_REACH_DAYS.ahead)
    .map((event) => calendar.onOrBefore(event.date))
    .filter((day) => day > date);
  return ahead.sort(compareText)[0] ?? null;
}

/** The charges of Arts. 3 and 4 on the next business day, if nothing is delivered and the price stays. */
function nextDayCost(fail: Fail, reference: Reference): string | null {
  const { instrument, calendar } = reference;
  const prices = reference.pricesOn(fail.date);
  if (!instrument || clearingPrice(prices) === undefined) return null;
  const next = { ...fail, date: calendar.next(fail.date), age: fail.age + 1, carried: fail.unsettled };
  const outcomes = charges(failDay(next, { ...reference, pricesOn: () => prices }, instrument));
  return plain(sum(outcomes.flatMap((outcome) => (outcome.type === 'payment' ? outcome.amount : []))));
}

const OUTSIDE_DVP = {
  penaltyFrom: null,
  buyinRequestFrom: null,
  buyinExecutionFrom: null,
  nextRecordDate: null,
  nextDayCost: '0',
};

function outlookOf(fail: Fail, reference: Reference): Pick<Draft<'fail-position'>, keyof typeof OUTSIDE_DVP> {
  const { date, settlementDate } = fail;
  const { calendar, instrument } = reference;
  if (instrument && !settlesByDvp(instrument)) return OUTSIDE_DVP;
  // Art. 10: once the fail is in its second day. Art. 14(1) counts from the request, by that day's edition.
  const buyinRequestFrom = calendar.next(settlementDate);
  return {
    penaltyFrom: calendar.plus(settlementDate, failEditionOn(date).penaltyFromAge),
    buyinRequestFrom,
    buyinExecutionFrom: calendar.plus(buyinRequestFrom, failEditionOn(buyinRequestFrom).executionFromDays),
    nextRecordDate: nextRecordDate(date, reference),
    nextDayCost: nextDayCost(fail, reference),
  };
}

/** Where a fail stands after a day's cut-off. None on the day it is settled. */
export function failPosition(fail: Fail, reference: Reference): Draft<'fail-position'>[] {
  const { date, ref, participant, side, security, settlementDate, age } = fail;
  if (fail.unsettled.isZero()) return [];
  return [
    {
      type: 'fail-position',
      id: joinKey(['fail-position', date, ref]),
      date,
      rule: side === 'deliver' ? 'JSCC-BR 62(1)' : 'JSCC-BR 62(2)',
      edition: BUSINESS_RULES_EDITION,
      ref,
      participant,
      side,
      security,
      settlementDate,
      unsettled: plain(fail.unsettled),
      age,
      ...outlookOf(fail, reference),
    },
  ];
}
