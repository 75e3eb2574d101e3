import type { Draft } from '@kessai/contracts';
import { type IsoDate, parseInstant, tokyoTime } from '../calendar/dates';
import { guidelinesOn } from './guidelines';
import type { Agreement, Trade } from './trade';

export type GrossReason = NonNullable<Draft<'jgb-instruction'>['grossReason']>;

/** The conditions of IV.1(3) to (5), which IV.2(3) lets two parties vary. */
type Conditions = Pick<Agreement, 'netFop' | 'netUncollateralised' | 'deadline'>;

function unmetCondition(trade: Trade, conditions: Conditions, eve: IsoDate): GrossReason | undefined {
  if (trade.method === 'fop' && conditions.netFop === 'no') return 'fop';
  if (trade.kind === 'uncollateralised-lending' && !conditions.netUncollateralised) return 'uncollateralised';
  const isLate =
    trade.receivedAt !== undefined && parseInstant(trade.receivedAt) > tokyoTime(eve, conditions.deadline);
  return isLate ? 'late-details' : undefined;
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
  eve: IsoDate,
): GrossReason | undefined {
  const hasScheme = agreement !== undefined && agreement.scheme !== 'none';
  return neverNetted(trade) ?? (hasScheme ? unmetCondition(trade, agreement, eve) : 'no-agreement');
}

/** Whether a trade that may be netted needs no variation under IV.2(3). */
export function isStandard(trade: Trade, eve: IsoDate): boolean {
  const deadline = guidelinesOn(trade.settlementDate).detailsDeadline;
  return unmetCondition(trade, { netFop: 'no', netUncollateralised: false, deadline }, eve) === undefined;
}

/** IV.1(2) and (7): trades net only within one issue and account type, and one method unless agreed. */
export function poolOf(trade: Trade, agreement: Agreement): string[] {
  const isApart = trade.method === 'fop' && agreement.netFop === 'separately';
  return [trade.security, trade.accountType, ...(isApart ? ['fop'] : [])];
}
