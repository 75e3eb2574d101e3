import { CASH, type Purpose } from '@kessai/contracts';
import {
  defineBoard,
  defineUnit,
  type Desk,
  type Findings,
  readCalendar,
  type UnitKind,
} from '@kessai/engine';
import { type Calendar, collateral, type IsoDate } from '@kessai/rules';
import { atOnce } from './at-once';
import { holdings, ratios, readSecurity, requirements } from './shelves';
import { exclusionsHeld, holderWarning } from './warning-units';

type Subject = [participant: string, purpose: Purpose];

const broughtForward = defineBoard<collateral.Balances, [date: IsoDate, ...Subject]>('brought-forward');

function readBalances(
  desk: Desk,
  calendar: Calendar,
  day: collateral.DepositDay,
  subject: Subject,
): collateral.Balances | undefined {
  const dates = collateral.datesFirstCountedOn(calendar, day);
  return collateral.carryForward(
    desk.notes(broughtForward, day.date, ...subject)[0],
    dates.flatMap((date) => desk.read(holdings, ...subject, date).current),
    dates.flatMap((date) => desk.read(requirements, ...subject, date).current),
  );
}

function lookAhead(
  account: collateral.AccountDay,
  balances: collateral.Balances,
  calendar: Calendar,
): Findings {
  const excluded = balances.holdings.flatMap(([security]) => {
    const exclusion = security !== CASH && collateral.firstExclusion(account.factsOf(security));
    if (!exclusion) return [];
    const address: Parameters<typeof holderWarning.on> = [
      exclusion.date,
      account.participant,
      account.purpose,
      security,
    ];
    return { note: exclusionsHeld.note(address, exclusion), opening: holderWarning.on(...address) };
  });
  return {
    results: collateral.comingShortfall(account, balances, calendar),
    notes: excluded.map(({ note }) => note),
    opens: excluded.map(({ opening }) => opening),
  };
}

/**
 * One account on one day. It looks ahead from the evening of the price day, and values the account on the day
 * itself. Each day hands its balances to the next, so none reads the account's history.
 */
export const accountDay: UnitKind<Subject> = defineUnit<Subject>({
  name: 'account-day',
  opensAt: atOnce,
  evaluate: (desk, date, ...subject) => {
    const calendar = readCalendar(desk);
    const day = collateral.depositDayOn(calendar, date);
    const nextDate = collateral.businessDayFrom(calendar, date, 1);
    const nextDay = nextDate === undefined ? [] : [accountDay.on(nextDate, ...subject)];
    if (!day) return { opens: nextDay };
    if (!desk.hasReached(collateral.pricedAt(day.priceDate))) return {};
    const balances = readBalances(desk, calendar, day, subject);
    if (!balances) return {};

    const [participant, purpose] = subject;
    const account: collateral.AccountDay = {
      participant,
      purpose,
      day,
      factsOf: (security) => readSecurity(desk, security, day),
      ratiosOf: (kind) => desk.read(ratios, purpose, kind).current,
    };
    const findings: Findings = desk.hasReached(collateral.valuedAt(date))
      ? { results: collateral.valueAccount(account, balances, calendar) }
      : lookAhead(account, balances, calendar);
    const carried = nextDate === undefined ? [] : [broughtForward.note([nextDate, ...subject], balances)];
    return {
      results: findings.results,
      notes: [...carried, ...(findings.notes ?? [])],
      opens: [...nextDay, ...(findings.opens ?? [])],
    };
  },
});
