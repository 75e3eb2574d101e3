import { assign } from './assignment';
import { endsOn, type Option } from './contract';
import { exercise, intrinsicValue, type Notice, refuseNotices } from './exercise';
import type { Fill } from './fills';
import { payExercises } from './index-exercise';
import { openFutures } from './jgb-exercise';
import type { Series } from './series';
import { isSlipFromStrike } from './slips';
import { awaitShares, deliverShares } from './stock-exercise';

/** Without its price an expiry is neither decided nor taken as worthless: the positions stand, and their amounts wait. */
function awaitPrice(series: Series<Option>): void {
  const [{ kind }, held] = [series.contract, series.holdings.filter(({ isOpen }) => isOpen)];
  if (kind === 'stock-option') return awaitShares(series, held);
  const heading = {
    date: series.day.next,
    stream: 'derivatives',
    kind: kind === 'index-option' ? 'option-exercise' : 'futures-mark',
  } as const;
  for (const holding of held) series.dues.wait(heading, holding);
}

/** Exercises and assigns, and lets the rest lapse at expiry. Gives the trades that this makes in a future. */
export function exerciseOptions(series: Series<Option>, notices: readonly Notice[]): Fill[] {
  const { contract, holdings } = series;
  const isExpiring = endsOn(contract, series.day);
  if (!isExpiring && notices.length === 0) return [];
  const needsPrice = isExpiring && holdings.some(({ isOpen }) => isOpen);
  const price = needsPrice ? series.need(series.quotes.final) : undefined;
  if (needsPrice && price === undefined) {
    awaitPrice(series);
    return [];
  }
  series.compare('an underlying price', price, 'a strike', contract.strike, isSlipFromStrike);

  const isAutomatic = price !== undefined && intrinsicValue(contract, price) > 0n;
  if (contract.kind === 'index-option' && needsPrice && !isAutomatic) refuseNotices(series, notices);
  else {
    exercise(series, notices, { isExpiring, isAutomatic });
    assign(series, notices, isAutomatic);
  }
  for (const holding of holdings) {
    holding.long = isExpiring ? 0n : holding.long - holding.exercised;
    holding.short = isExpiring ? 0n : holding.short - holding.assigned;
  }

  if (contract.kind === 'jgb-future-option') return openFutures(series);
  if (price !== undefined) (contract.kind === 'index-option' ? payExercises : deliverShares)(series, price);
  return [];
}
