import type { Draft } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { type IsoDate, parseInstant, tokyoTime } from '../calendar/dates';
import { guidelinesOn } from './guidelines';
import type { Agreement, Trade } from './trade';

export type GrossReason = NonNullable<Draft<'jgb-instruction'>['grossReason']>;

/** The conditions of IV.1(3) to (5), which IV.2(3) lets two parties vary. */
type Conditions = Pick<Agreement, 'netFop' | 'netUncollateralised' | 'deadline' | 'deadlineDays'>;

/** The business day before settlement, and the calendar by which an earlier deadline is counted from it. */
export interface Eve {
  readonly date: IsoDate;
  readonly calendar: Calendar;
}

const isLending = ({ kind }: Trade): boolean => kind === 'lending' || kind === 'uncollateralised-lending';

function missedDeadline(
  { receivedAt, tradeDate }: Trade,
  { deadline, deadlineDays = '1' }: Conditions,
  eve: Eve,
): boolean {
  const day = eve.calendar.plus(eve.date, 1 - Number(deadlineDays));
  if (receivedAt !== undefined) return parseInstant(receivedAt) > tokyoTime(day, deadline);
  // With no time stated it is taken as met, unless it is an early one that passed before the trade was made.
  return day < eve.date && tradeDate > day;
}

/** Model form 1, items 2 and 3: an agreement may be for some kinds of trade, or some accounts, only. */
function covers({ scheme, netKinds, netAccountTypes }: Agreement, trade: Trade): boolean {
  if (scheme === 'none' || netAccountTypes?.includes(trade.accountType) === false) return false;
  // Uncollateralised lending has a term of its own.
  if (netKinds === 'sales') return trade.kind !== 'lending';
  return netKinds !== 'lending' || isLending(trade);
}

function unmetCondition(trade: Trade, conditions: Conditions, eve: Eve): GrossReason | undefined {
  if (trade.method === 'fop' && conditions.netFop === 'no') return 'fop';
  if (trade.kind === 'uncollateralised-lending' && !conditions.netUncollateralised) return 'uncollateralised';
  return missedDeadline(trade, conditions, eve) ? 'late-details' : undefined;
}

/** What keeps a trade out of netting under any agreement: Business Rules 71, II.1(3), IV.1(6) and IV.1(4). */
export function neverNetted(trade: Trade): GrossReason | undefined {
  if (trade.venue === 'exchange') return 'exchange';
  if (trade.exemption !== undefined) return 'exempt';
  if (!trade.bookEntry) return 'not-book-entry';
  return trade.tradeDate === trade.settlementDate ? 'same-day' : undefined;
}

/** IV.1: why a trade may not be netted; undefined if it may. */
export function whyNotNetted(
  trade: Trade,
  agreement: Agreement | undefined,
  eve: Eve,
): GrossReason | undefined {
  const isAgreed = agreement !== undefined && covers(agreement, trade);
  return neverNetted(trade) ?? (isAgreed ? unmetCondition(trade, agreement, eve) : 'no-agreement');
}

/** Whether a trade that may be netted needs no variation under IV.2(3). */
export function isStandard(trade: Trade, eve: Eve): boolean {
  const deadline = guidelinesOn(trade.settlementDate).detailsDeadline;
  return unmetCondition(trade, { netFop: 'no', netUncollateralised: false, deadline }, eve) === undefined;
}

/** IV.1(2) and (7): trades net only within one issue and account type, and as agreed within one method or kind. */
export function poolOf(trade: Trade, agreement: Agreement): string[] {
  const isApart = trade.method === 'fop' && agreement.netFop === 'separately';
  const isLentApart = isLending(trade) && agreement.netKinds !== undefined;
  return [
    trade.security,
    trade.accountType,
    ...(isApart ? ['fop'] : []),
    ...(isLentApart ? ['lending'] : []),
  ];
}
