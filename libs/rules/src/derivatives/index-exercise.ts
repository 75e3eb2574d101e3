import { cite } from '../clearing/timetable';
import { grouped } from '../money/decimal';
import type { Option } from './contract';
import { intrinsicValue } from './exercise';
import { equalsYen, shown, wholeYen } from './points';
import type { Series } from './series';

/** Art. 73-30: the special quotation against the strike, on the next day. */
export function payExercises(series: Series<Option>, finalPrice: string): void {
  const { contract, multiplier } = series;
  const { strike, right } = contract;
  const heading = series.heading('option-exercise', cite('73-30'));
  const each = multiplier * intrinsicValue(contract, finalPrice);
  const gap = (right === 'call' ? [finalPrice, strike] : [strike, finalPrice]).map(grouped).join(' − ');
  const times = `${shown(multiplier)} × (${gap})`;
  for (const holding of series.holdings) {
    const { exercised, assigned } = holding;
    if (exercised === assigned) continue;
    const receipt = (exercised - assigned) * each;
    series.dues.pay(
      heading,
      holding,
      wholeYen(receipt),
      { multiplier: contract.multiplier, strike, finalPrice },
      `(${shown(exercised)} exercised − ${shown(assigned)} assigned) × ${times} ${equalsYen(receipt)}`,
    );
  }
}
