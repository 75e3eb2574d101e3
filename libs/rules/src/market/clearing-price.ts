import type { Input } from '@kessai/contracts';
import { soleOfKind } from './sole-price';

/** Business Rules 49: JSCC sets one price for an issue. */
export function clearingPrice(pricesOfDay: readonly Input<'price'>[]): string | undefined {
  return soleOfKind(pricesOfDay, 'dvp-clearing')?.value;
}
