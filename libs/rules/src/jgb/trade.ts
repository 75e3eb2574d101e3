import type { Input } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { compareText } from '../common/collections';
import { deriveHistory, factAsOf, type History } from '../common/history';

export type Trade = Input<'jgb-trade'>;
export type Agreement = Input<'jgb-agreement'>;

/** Two parties, in order of code. */
export type Parties = readonly [string, string];

/** What two parties settle with each other on one day. */
export interface PairDay {
  readonly settlementDate: IsoDate;
  readonly parties: Parties;
}

/** Of a pair's agreements: the last to begin by a settlement day. */
export function agreementOn(
  agreements: readonly Agreement[],
  settlementDate: IsoDate,
): Agreement | undefined {
  return agreements
    .filter(({ date = '' }) => date <= settlementDate)
    .sort((first, second) => compareText(first.date ?? '', second.date ?? ''))
    .at(-1);
}

/** The agreement in force on a settlement day, as that was known at each instant. */
export function agreementHistoryOn(
  agreements: readonly History<Agreement>[],
  settlementDate: IsoDate,
): History<Agreement> {
  return deriveHistory(-Infinity, agreements, (instant) =>
    agreementOn(
      agreements.flatMap((history) => factAsOf(history, instant) ?? []),
      settlementDate,
    ),
  );
}

export function partiesOf(one: string, other: string): Parties {
  return one < other ? [one, other] : [other, one];
}

export function fallsOn(trade: Trade, { settlementDate, parties }: PairDay): boolean {
  return (
    trade.settlementDate === settlementDate &&
    parties.includes(trade.deliverer) &&
    parties.includes(trade.receiver)
  );
}
