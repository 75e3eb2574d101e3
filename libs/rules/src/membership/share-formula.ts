import { cut, type Decimal, type Figure, grouped, product } from '../money/decimal';
import { equalsCut } from '../money/formula';

/** How an apportioned share comes about: `100 × 1 ÷ 3 = 33.3333…, cut to 33, + 1 odd yen = 34`. */
export function shareFormula(total: Figure, weight: Figure, weights: Figure, share: Decimal): string {
  const scaled = product(total, weight);
  const odd = share.gt(cut(scaled, weights)) ? `, + 1 odd yen = ${grouped(share)}` : '';
  return `${grouped(total)} × ${grouped(weight)} ÷ ${grouped(weights)} ${equalsCut(scaled, weights)}${odd}`;
}
