import { CASH, type Draft, joinKey } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { formatInstant, type IsoDate, tokyoTime } from '../calendar/dates';
import { alert } from '../common/drafts';
import { decimal, grouped, larger, plain, sum } from '../money/decimal';
import type { Balances } from './balances';
import { businessDayFrom } from './deposit-day';
import { type AccountDay, holdingValue } from './holding-value';
import { citePurpose } from './purposes';

type Cover = Draft<'collateral-cover'>;
type Value = Draft<'collateral-value'>;

/** Business Rules 16(2). */
const CLEARING_FUND_TOP_UP = { businessDays: 1, timeOfDay: '14:00' };

function clearingFundDueAt(calendar: Calendar, date: IsoDate): string | undefined {
  const { businessDays, timeOfDay } = CLEARING_FUND_TOP_UP;
  const dueDate = businessDayFrom(calendar, date, businessDays);
  return dueDate && formatInstant(tokyoTime(dueDate, timeOfDay));
}

function cover(account: AccountDay, required: string, values: readonly Value[], calendar: Calendar): Cover {
  const { participant, purpose } = account;
  const { date } = account.day;
  const deposited = sum(values.map(({ value }) => value));
  const lacking = decimal(required).minus(deposited);
  return {
    type: 'collateral-cover',
    id: joinKey(['collateral-cover', date, participant, purpose]),
    date,
    ...citePurpose(purpose, 'cover', date),
    participant,
    purpose,
    required,
    deposited: plain(deposited),
    shortfall: plain(larger(lacking, 0)),
    excess: plain(larger(lacking.negated(), 0)),
    complete: values.every(({ status }) => status === 'valued' || status === 'ineligible'),
    dueAt: purpose === 'clearing-fund' && lacking.gt(0) ? clearingFundDueAt(calendar, date) : undefined,
  };
}

function shortfallAlert(figures: Cover, isComing: boolean): Draft<'alert'>[] {
  const { date, rule, edition, participant, purpose, required, deposited, shortfall, dueAt } = figures;
  if (shortfall === '0') return [];
  const deadline = isComing ? ' by that day' : dueAt === undefined ? '' : ` by ${dueAt}`;
  const message =
    `${participant}'s ${purpose} ${isComing ? 'will be' : 'is'} ¥${grouped(shortfall)} short on ${date}: ` +
    `¥${grouped(deposited)} deposited against ¥${grouped(required)} required. ` +
    (figures.complete ? '' : 'Holdings that lack a price or a ratio count for nothing in this. ') +
    `Deposit the difference${deadline}, and send the new collateral-holding.`;
  const about = { date, rule, edition, participant, ref: purpose, message };
  return [
    isComing
      ? alert({ ...about, code: 'shortfall-coming', severity: 'warning' })
      : alert({ ...about, code: 'shortfall', severity: 'error' }),
  ];
}

/** An account on its deposit day: each holding's value, the cover, and alerts for whatever is lacking. */
export function valueAccount(account: AccountDay, balances: Balances, calendar: Calendar): Draft[] {
  const holdings = balances.holdings.map((holding) => holdingValue(account, holding));
  const values = holdings.map(({ value }) => value);
  const figures = cover(account, balances.required, values, calendar);
  const alerts = holdings.flatMap((holding) => holding.alerts);
  return [...values, figures, ...alerts, ...shortfallAlert(figures, false)];
}

/** Until some security has its price, an apparent shortfall shows only that the feed is late. */
function awaitsPrices(values: readonly Value[]): boolean {
  return (
    values.some(({ status }) => status === 'no-price') &&
    !values.some(({ status, security }) => status === 'valued' && security !== CASH)
  );
}

/** An account between its price day and its deposit day: a warning if, as things stand, it will be short. */
export function comingShortfall(account: AccountDay, balances: Balances, calendar: Calendar): Draft[] {
  if (balances.required === '0') return [];
  const values = balances.holdings.map((holding) => holdingValue(account, holding).value);
  return awaitsPrices(values)
    ? []
    : shortfallAlert(cover(account, balances.required, values, calendar), true);
}
