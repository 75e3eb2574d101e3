import { type Draft, joinKey, substanceOf } from '@kessai/contracts';
import { Calendar } from '../calendar/calendar';
import { endOfDay, formatInstant, type IsoDate } from '../calendar/dates';
import { alert } from '../common/drafts';
import { factAsOf, type History } from '../common/history';
import type { Eve } from './eligibility';
import { citeGuidelines } from './guidelines';
import { net, type Settlement, settleLate } from './netting';
import type { Timetable } from './timetable';
import { type Agreement, fallsOn, type PairDay, type Trade } from './trade';

interface NettingFacts extends PairDay {
  readonly timetable: Timetable;
  /** Every trade that ever fell on this pair and day. */
  readonly trades: readonly History<Trade>[];
  readonly agreement: History<Agreement>;
  /** As it was known when the netting was fixed; the built-in one by default. */
  readonly calendar?: Calendar;
  /** Another settlement day's timetable, once its instructions have gone out. */
  timetableOn(settlementDate: IsoDate): Timetable | undefined;
}

function eveOf({ timetable, calendar = new Calendar() }: NettingFacts): Eve {
  return { date: timetable.eve, calendar };
}

/**
 * The first version of a trade that stood when its own settlement day was fixed. That day's instructions keep
 * the trade, and no other day's or pair's may take it, wherever it is moved afterwards.
 */
function fixedVersion(history: History<Trade>, facts: NettingFacts): Trade | undefined {
  return history.find(({ fact, knownFrom }, index) => {
    if (!fact) return false;
    const { settlementDate } = fact;
    const day = settlementDate === facts.settlementDate ? facts.timetable : facts.timetableOn(settlementDate);
    const replacedAt = history[index + 1]?.knownFrom ?? Infinity;
    return day !== undefined && day.wasOpen && knownFrom <= day.fixedAt && day.fixedAt < replacedAt;
  })?.fact;
}

function changesBetween(fixed: Trade, current: Trade): string[] {
  const fields = Object.keys(substanceOf({ ...fixed, ...current })) as (keyof Trade)[];
  return fields
    .filter((field) => fixed[field] !== current[field])
    .sort()
    .map((field) => `${field} from ${fixed[field] ?? 'none'} to ${current[field] ?? 'none'}`);
}

function changedAfterFixing(
  { settlementDate, timetable }: NettingFacts,
  change: string,
  remedy: string,
  about: { security?: string; ref?: string; qualifiers?: readonly string[] },
): Draft<'alert'> {
  const fixedAt = formatInstant(timetable.fixedAt);
  return alert({
    ...citeGuidelines('IV.3(3)', settlementDate),
    ...about,
    code: 'changed-after-decision',
    severity: 'error',
    date: settlementDate,
    message: `${change} after the netting for ${settlementDate} was fixed at ${fixedAt}. The instructions stand. ${remedy}`,
  });
}

function tradeChanges(facts: NettingFacts, fixed: Trade, current: Trade | undefined): Draft<'alert'>[] {
  if (current === fixed) return [];
  const changes = current && changesBetween(fixed, current);
  if (changes?.length === 0) return [];
  const { security, tradeId } = fixed;
  const change = `Trade ${tradeId} was ${changes ? `changed (${changes.join(', ')})` : 'cancelled'}`;
  const remedy =
    'Agree the difference with the other party; to have it instructed, send the trade again as it was, ' +
    'and the difference as a trade with a new tradeId.';
  return [changedAfterFixing(facts, change, remedy, { security, ref: tradeId })];
}

/** An agreement that is changed after the settlement day is meant for later nettings. */
function agreementChanges(
  facts: NettingFacts,
  trades: readonly Trade[],
  settlements: readonly Settlement[],
): Draft<'alert'>[] {
  const { settlementDate, parties, timetable, agreement } = facts;
  const later = factAsOf(agreement, endOfDay(settlementDate));
  if (later === factAsOf(agreement, timetable.fixedAt)) return [];
  const outline = (each: readonly Settlement[]): string =>
    each
      .map(({ scheme, legs }) =>
        joinKey([scheme, ...legs.map((leg) => `${leg.trade.tradeId} ${leg.number}`)]),
      )
      .sort()
      .join('\n');
  if (outline(net(trades, later, eveOf(facts))) === outline(settlements)) return [];
  const change = `The agreement between ${parties.join(' and ')} was changed`;
  const remedy = 'Confirm them with the other party; the new terms apply to the days not yet fixed.';
  return [changedAfterFixing(facts, change, remedy, { qualifiers: ['agreement', ...parties] })];
}

function tradeOnClosedDay({ tradeId, security, settlementDate }: Trade): Draft<'alert'> {
  return alert({
    ...citeGuidelines('II.2(1)', settlementDate),
    code: 'closed-settlement-day',
    severity: 'error',
    date: settlementDate,
    security,
    ref: tradeId,
    message:
      `Trade ${tradeId} is to settle on ${settlementDate}, which is not a business day. ` +
      'Send it again with the right settlementDate, or a calendar-day that opens that day.',
  });
}

/** IV.3(3): a pair's settlements follow the facts until matching ends, and later changes only raise alerts. */
export function settlePairDay(facts: NettingFacts): { settlements: Settlement[]; alerts: Draft<'alert'>[] } {
  const { settlementDate, parties, timetable } = facts;
  const inTime: Trade[] = [];
  const late: Trade[] = [];
  const alerts: Draft<'alert'>[] = [];
  for (const history of facts.trades) {
    const current = factAsOf(history, Infinity);
    const fixed = fixedVersion(history, facts);
    if (fixed && fallsOn(fixed, facts)) {
      inTime.push(fixed);
      alerts.push(...tradeChanges(facts, fixed, current));
    }
    if (current && fallsOn(current, facts)) {
      if (!timetable.isOpen) alerts.push(tradeOnClosedDay(current));
      else if (!fixed) late.push(current);
    }
  }
  if (!timetable.isOpen && inTime.length > 0) {
    const remedy = `Agree another day between ${parties.join(' and ')}, or cancel the calendar-day.`;
    const about = { qualifiers: ['calendar', ...parties] };
    alerts.push(changedAfterFixing(facts, `${settlementDate} was closed`, remedy, about));
  }
  const settlements = net(inTime, factAsOf(facts.agreement, timetable.fixedAt), eveOf(facts));
  return {
    settlements: settlements.concat(late.flatMap(settleLate)),
    alerts: alerts.concat(agreementChanges(facts, inTime, settlements)),
  };
}
