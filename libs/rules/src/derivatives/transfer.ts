import type { Input } from '@kessai/contracts';
import { cite } from '../clearing/timetable';
import { compareText } from '../common/collections';
import { least } from './holding';
import { shown } from './points';
import type { Series } from './series';

/** Art. 73-35: by id, as the day begins. The taker thus has the day's mark, from the previous day's price (paragraph 4). */
export function transfer(series: Series, transfers: readonly Input<'position-transfer'>[]): void {
  const inOrder = transfers.toSorted((first, second) => compareText(first.transferId, second.transferId));
  for (const { transferId, account, from, to, ...asked } of inOrder) {
    let [long, short] = [BigInt(asked.long), BigInt(asked.short)];
    if (from !== undefined) {
      const giver = series.holdingOf(from, account);
      if (long > giver.long || short > giver.short)
        series.exceeds(
          giver,
          cite('73-35'),
          ['transfer', transferId],
          `is long ${shown(giver.long)} and short ${shown(giver.short)}, but transfer ${transferId} takes ${shown(long)} and ${shown(short)}`,
        );
      [long, short] = [least(long, giver.long), least(short, giver.short)];
      giver.long -= long;
      giver.short -= short;
    }
    if (to !== undefined) {
      const taker = series.holdingOf(to, account);
      taker.long += long;
      taker.short += short;
    }
  }
}
