import type { Input } from '@kessai/contracts';
import { articleOf } from './articles';
import type { Option } from './contract';
import { type Holding, least } from './holding';
import { type Points, pointsOf, shown } from './points';
import type { Series } from './series';

export type Notice = Input<'exercise-notice'>;

/** What an option is worth to its holder at a price. It is in the money if that is above zero. */
export function intrinsicValue({ right, strike }: Option, price: string): Points {
  const rise = pointsOf(price) - pointsOf(strike);
  return right === 'call' ? rise : -rise;
}

/** Art. 73-28(3): an index option that is not in the money cannot be exercised, and so is not assigned. */
export function refuseNotices(series: Series<Option>, notices: readonly Notice[]): void {
  for (const { participant, account, exercised = '0', assigned = '0' } of notices) {
    if (exercised === '0' && assigned === '0') continue;
    series.raise(
      series.holdingOf(participant, account),
      { ...articleOf(series.contract, 'end'), code: 'notice-not-applied', severity: 'warning' },
      'has an exercise-notice that is left out, since the option is not in the money. Cancel it, or correct the special quotation.',
    );
  }
}

/** Arts. 73-4, 73-18 and 73-28: by notice or, at expiry and in the money, all that is not declined. */
export function exercise(
  series: Series<Option>,
  notices: readonly Notice[],
  { isExpiring, isAutomatic }: { isExpiring: boolean; isAutomatic: boolean },
): void {
  const citation = articleOf(series.contract, 'end');
  if (isAutomatic) for (const holding of series.holdings) holding.exercised = holding.long;
  for (const notice of notices) {
    const holding = series.holdingOf(notice.participant, notice.account);
    const [{ long }, exercised, declined] = [
      holding,
      BigInt(notice.exercised ?? 0),
      BigInt(notice.declined ?? 0),
    ];
    holding.exercised = isAutomatic ? long - least(declined, long) : least(exercised, long);
    if (exercised + declined > long)
      series.exceeds(
        holding,
        citation,
        ['exercise'],
        `is long ${shown(long)}, but exercises ${shown(exercised)} and declines ${shown(declined)}`,
      );
    if (declined > 0n && !isExpiring)
      series.raise(
        holding,
        { ...citation, code: 'notice-not-applied', severity: 'warning' },
        'declines an exercise, which counts only on the expiry day. Send declined with that date.',
      );
  }
}

/** The contracts under which an account buys the underlying, and those under which it sells. */
export function sidesOf({ right }: Option, { exercised, assigned }: Holding): [bought: bigint, sold: bigint] {
  return right === 'call' ? [exercised, assigned] : [assigned, exercised];
}
