import { CASH, type Purpose } from '@kessai/contracts';
import {
  atOnce,
  defineUnit,
  type Desk,
  instruments,
  type Opening,
  post,
  type Posting,
  readCalendar,
  type UnitKind,
} from '@kessai/engine';
import { collateral, type IsoDate } from '@kessai/rules';
import { accelerations, resizings } from './event-unit';
import { depositLimits } from './limit-unit';
import { broughtForward, holdings, ratios, readSecurity, requirements } from './shelves';
import { exclusionsHeld, holderWarning } from './warning-units';

type Subject = [participant: string, purpose: Purpose];

function readBalances(
  desk: Desk,
  day: collateral.DepositDay,
  dates: readonly IsoDate[],
  subject: Subject,
): collateral.Balances | undefined {
  return collateral.carryForward(
    desk.notes(broughtForward, day.date, ...subject)[0],
    dates.flatMap((date) => desk.read(holdings, ...subject, date).current),
    dates.flatMap((date) => desk.read(requirements, ...subject, date).current),
    dates.flatMap((date) => desk.notes(resizings, date)),
  );
}

function handOn(balances: collateral.Balances, date: IsoDate, subject: Subject): Posting {
  return { note: broughtForward.note([date, ...subject], balances), reader: accountDay.on(date, ...subject) };
}

function exclusionsAhead(account: collateral.AccountDay, balances: collateral.Balances): Posting[] {
  return balances.holdings.flatMap(([security]) => {
    const exclusion = security !== CASH && collateral.firstExclusion(account.factsOf(security));
    if (!exclusion) return [];
    const address = [exclusion.date, account.participant, account.purpose, security] as const;
    return { note: exclusionsHeld.note([...address], exclusion), reader: holderWarning.on(...address) };
  });
}

function limitsToCheck(desk: Desk, account: collateral.AccountDay, balances: collateral.Balances): Opening[] {
  const mayBeLimited = ([security]: readonly [string, string]): boolean =>
    security !== CASH && collateral.mayBeLimited(desk.read(instruments, security).current[0]);
  return collateral.isJsccPurpose(account.purpose) && balances.holdings.some(mayBeLimited)
    ? [depositLimits.on(account.day.date, account.participant)]
    : [];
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
    if (!day) return { opens: nextDate === undefined ? [] : [accountDay.on(nextDate, ...subject)] };
    if (!desk.hasReached(collateral.pricedAt(day.priceDate))) return {};
    const dates = collateral.datesFirstCountedOn(calendar, day);
    const balances = readBalances(desk, day, dates, subject);
    if (!balances) return {};

    const [participant, purpose] = subject;
    const account: collateral.AccountDay = {
      participant,
      purpose,
      day,
      factsOf: (security) => readSecurity(desk, security, day),
      ratiosOf: (kind) => desk.read(ratios, purpose, kind).current,
      unrestated: balances.unrestated,
      acceleratedOn: (issuer) => desk.notes(accelerations, issuer).toSorted()[0],
    };
    const carried = nextDate === undefined ? [] : [handOn(balances, nextDate, subject)];
    if (desk.hasReached(collateral.valuedAt(date))) {
      const { notes, opens = [] } = post(carried);
      const results = collateral.valueAccount(account, balances, calendar);
      return { results, notes, opens: [...opens, ...limitsToCheck(desk, account, balances)] };
    }
    return {
      results: collateral.comingShortfall(account, balances, calendar),
      ...post([...carried, ...exclusionsAhead(account, balances)]),
    };
  },
});
