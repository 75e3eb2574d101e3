import { grouped } from '../money/decimal';
import { articleOf } from './articles';
import { equalsYen, pointsOf, shown, wholeYen } from './points';
import type { Series } from './series';

/** Arts. 73-9-2 and 73-24: the special quotation against the last trading day's settlement price. */
export function settleFinally(series: Series): void {
  const { contract, multiplier, dues } = series;
  const held = series.holdings.filter(({ net }) => net !== 0n);
  if (held.length === 0) return;
  const heading = series.heading('final-settlement', articleOf(contract, 'end'));
  const [finalPrice, lastPrice] = [series.need(series.quotes.final), series.need(series.quotes.previous)];
  if (finalPrice === undefined || lastPrice === undefined) {
    for (const holding of held) dues.wait(heading, holding);
    return;
  }
  series.compare('a special quotation', finalPrice, 'a last settlement price', lastPrice);
  const each = multiplier * (pointsOf(finalPrice) - pointsOf(lastPrice));
  const times = `${shown(multiplier)} × (${grouped(finalPrice)} − ${grouped(lastPrice)})`;
  for (const holding of held) {
    const { net } = holding;
    const inputs = { multiplier: contract.multiplier, held: String(net), finalPrice, lastPrice };
    dues.pay(
      heading,
      holding,
      wholeYen(net * each),
      inputs,
      `${shown(net)} held × ${times} ${equalsYen(net * each)}`,
    );
  }
}
