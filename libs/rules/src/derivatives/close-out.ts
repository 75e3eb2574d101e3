import type { Input } from '@kessai/contracts';
import { articleOf } from './articles';
import { least } from './holding';
import { shown } from './points';
import type { Series } from './series';

/** Arts. 73-2, 73-6, 73-16, 73-20 and 73-26: what is declared as a resale or a repurchase comes off both sides. */
export function closeOut(series: Series, closeOuts: readonly Input<'close-out'>[]): void {
  for (const { participant, account, quantity } of closeOuts)
    series.holdingOf(participant, account).closing += BigInt(quantity);
  for (const holding of series.holdings) {
    const { long, short, closing } = holding;
    if (closing === 0n) continue;
    const closed = least(closing, least(long, short));
    if (closed < closing)
      series.exceeds(
        holding,
        articleOf(series.contract, 'position'),
        ['close-out'],
        `is long ${shown(long)} and short ${shown(short)} with the day's trades, but its closing trades and close-out come to ${shown(closing)}`,
      );
    holding.long -= closed;
    holding.short -= closed;
  }
}
