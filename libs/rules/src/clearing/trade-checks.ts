import type { Draft } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import type { IsoDate } from '../calendar/dates';
import { groupBy } from '../common/collections';
import { alert } from '../common/drafts';
import { nameTrades } from '../common/names';
import { bearsInterest, hasMatured, type Instrument, isBond, lacksCouponRate } from '../market/instrument';
import { areTenfoldApart } from '../market/plausibility';
import { grouped } from '../money/decimal';
import { cite } from './timetable';
import type { Trade } from './trade';

/** What is wrong with some of a participant's trades of one day in one security. */
export interface Problem {
  readonly code: string;
  readonly severity: Draft<'alert'>['severity'];
  readonly trades: readonly Trade[];
  /** Follows the trades' ids, and ends with the remedy. */
  readonly fault: string;
}

/** Why trades that settle alike cannot be netted, if they cannot. */
export function obstacleTo(
  trades: readonly Trade[],
  instrument: Instrument | undefined,
  date: IsoDate,
  calendar: Calendar,
): Problem | undefined {
  const leftOut = (code: string, why: string): Problem => ({
    code,
    severity: 'error',
    trades,
    fault: `left out, since ${why}`,
  });
  if (!instrument)
    return leftOut(
      'unknown-instrument',
      'it is not a known instrument. Send its instrument or its derivative.',
    );
  if (instrument.kind === 'government-bond')
    return leftOut(
      'government-bond-trade',
      'government bonds settle trade by trade. Cancel each, and send it as a jgb-trade.',
    );
  if (!calendar.isOpen(date))
    return leftOut(
      'closed-settlement-day',
      `${date} is not a business day. Correct the settlementDate, or open the day with a calendar-day.`,
    );
  // A stated amount needs no interest worked out, but a convertible's day still turns on its coupons.
  if (
    !isBond(instrument.kind) ||
    (instrument.kind !== 'convertible-bond' && trades.every(({ amount }) => amount))
  )
    return undefined;
  if (lacksCouponRate(instrument))
    return leftOut(
      'unknown-coupon-terms',
      'its accrued interest is unknown. Send its instrument with couponRate.',
    );
  return bearsInterest(instrument) && !instrument.couponDates?.length
    ? leftOut(
        'missing-coupon-dates',
        'its accrued interest is unknown. Send its instrument with couponDates.',
      )
    : undefined;
}

/** The cheapest and the dearest, if they are far apart. A double is near enough to choose them. */
export function extremesOf(trades: readonly Trade[]): Trade[] {
  let [low, high, least, most] = [trades[0], trades[0], Infinity, 0];
  for (const trade of trades) {
    const price = Number(trade.price);
    if (price < least) [low, least] = [trade, price];
    if (price > most) [high, most] = [trade, price];
  }
  return low && high && most > 4 * least ? [low, high] : [];
}

/** What is doubtful in trades that are netted all the same. `amounts` are those that their prices give. */
export function doubtsAbout(
  trades: readonly Trade[],
  amounts: readonly bigint[],
  instrument: Instrument,
  date: IsoDate,
  calendar: Calendar,
): Problem[] {
  const problems: Problem[] = [];
  const doubt = (code: string, some: readonly Trade[], but: string): void => {
    if (some.length > 0)
      problems.push({ code, severity: 'warning', trades: some, fault: `netted, but ${but}` });
  };
  const [low, high] = extremesOf(trades);
  if (low && high && areTenfoldApart(low.price, high.price))
    doubt(
      'price-jump',
      [low, high],
      `at prices of ${grouped(low.price)} and ${grouped(high.price)}. Correct the wrong one.`,
    );
  doubt(
    'implausible-amount',
    trades.filter(
      ({ amount }, index) => amount !== undefined && areTenfoldApart(amount, amounts[index] ?? 0),
    ),
    'for an amount that is ten times or a tenth of what the price gives. Send it in yen, or correct the price or quantity.',
  );
  doubt(
    'give-up-not-applied',
    trades.filter(({ givenUpTo }) => givenUpTo !== undefined),
    'not given up, which is only for futures and options. Send the taker as participant.',
  );
  if (trades[0]?.tradeDate === date && !trades[0].sameDay)
    doubt(
      'same-day-not-stated',
      trades,
      'not as same-day, though due on the trade date. Send sameDay, or correct the settlementDate.',
    );
  if (!calendar.isOpen(trades[0]?.tradeDate ?? date))
    doubt('trade-on-closed-day', trades, 'as of the next business day. Send that as the tradeDate.');
  if (isBond(instrument.kind) && hasMatured(instrument, date))
    doubt(
      'implausible-issue',
      trades,
      `it is redeemed on ${instrument.maturityDate}. Correct the trade or the instrument.`,
    );
  return problems;
}

/** One alert for each kind of problem. */
export function tradeAlerts(problems: readonly Problem[]): Draft<'alert'>[] {
  if (problems.length === 0) return [];
  return [...groupBy(problems, ({ code }) => code).values()].flatMap((alike) => {
    const trades = alike.flatMap((problem) => problem.trades);
    const [[first], [trade]] = [alike, trades];
    if (!first || !trade) return [];
    const { participant, security, tradeDate: date } = trade;
    const ids = [...new Set(trades.map(({ tradeId }) => tradeId))];
    const message = `${participant}'s ${nameTrades(ids)} of ${date} in ${security} ${ids.length > 1 ? 'are' : 'is'} ${first.fault}`;
    return alert({
      ...cite('46'),
      code: first.code,
      severity: first.severity,
      date,
      security,
      participant,
      message,
    });
  });
}
