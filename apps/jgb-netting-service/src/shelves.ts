import { defineBoard, defineListing, defineShelf, drawerAmong } from '@kessai/engine';
import { type IsoDate, jgb } from '@kessai/rules';

const STATUS_DRAWERS = 256;

/**
 * A day's statuses are spread over a fixed number of addresses. One address for each trade would cost a read
 * for each trade to confirm; one for the day would have every fail read them all.
 */
export function drawerOf(tradeId: string): string {
  return drawerAmong(STATUS_DRAWERS, tradeId);
}

export const trades = defineShelf('jgb-trade', ({ tradeId }) => [tradeId]);
export const statuses = defineShelf('jgb-status', ({ date, tradeId }) => [date, drawerOf(tradeId)]);
export const agreements = defineShelf('jgb-agreement', ({ parties }) => parties);
export const referenceRates = defineShelf('reference-rate', ({ date }) => [date.slice(0, 4)]);
export const notices = defineShelf('jgb-notice', ({ settlementDate, from, to }) => [
  settlementDate,
  ...jgb.partiesOf(from, to),
]);

export const tradesByPairDay = defineListing('trades-by-pair-day', trades, (trade) => [
  trade.settlementDate,
  ...jgb.partiesOf(trade.deliverer, trade.receiver),
]);

/** Posted when a settlement day's instructions are due. */
export const timetables = defineBoard<jgb.Timetable, [settlementDate: IsoDate]>('timetables');

/** The traded issues that pay a coupon or are redeemed on a day. */
export const payingIssues = defineBoard<string, [settlementDate: IsoDate]>('paying-issues');

export const doubtfulIssues = defineBoard<jgb.IssueDoubt, [settlementDate: IsoDate]>('doubtful-issues');

export const pairedOff = defineBoard<
  [tradeId: string, face: string],
  [settlementDate: IsoDate, ...jgb.Parties]
>('paired-off');

export const tradesDue = defineBoard<{ parties: jgb.Parties; tradeIds: string[] }, [settlementDate: IsoDate]>(
  'trades-due',
);

/** The rate of each calendar day that a business day's fails charge covers. */
export const dayRates = defineBoard<jgb.DayRate, [date: IsoDate]>('day-rates');

/** Left for a business day by the one before it. */
export const openFails = defineBoard<jgb.OpenFail, [date: IsoDate, tradeId: string]>('open-fails');

/** The days on which an exchange trade's fails ended. */
export const failEndings = defineBoard<IsoDate, [tradeId: string]>('fail-endings');

export const claimableFails = defineBoard<
  jgb.ResolvedFail,
  [monthEnd: IsoDate, payer: string, payee: string]
>('claimable-fails');
