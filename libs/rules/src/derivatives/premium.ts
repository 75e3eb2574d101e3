import { articleOf } from './articles';
import { equalsYen, plainPoints, shown, shownPoints, wholeYen } from './points';
import type { Series } from './series';

/** Arts. 73-3, 73-17 and 73-27: an option's price is paid on the day after its trade. */
export function payPremiums(series: Series): void {
  const { contract, multiplier } = series;
  const heading = series.heading('option-premium', articleOf(contract, 'cash'));
  const times = shown(multiplier);
  for (const holding of series.holdings) {
    const { soldAt, boughtAt } = holding;
    if (soldAt === boughtAt) continue;
    const receipt = multiplier * (soldAt - boughtAt);
    series.dues.pay(
      heading,
      holding,
      wholeYen(receipt),
      { multiplier: contract.multiplier, soldAt: plainPoints(soldAt), boughtAt: plainPoints(boughtAt) },
      `${times} × (${shownPoints(soldAt)} sold − ${shownPoints(boughtAt)} bought) ${equalsYen(receipt)}`,
    );
  }
}
