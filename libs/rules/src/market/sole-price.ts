import { EXCHANGES, type Input, type PriceKind } from '@kessai/contracts';

/** A price that no exchange sets. Should it come under several, the first in order of code is taken. */
export function soleOfKind(
  pricesOfDay: readonly Input<'price'>[],
  kind: PriceKind,
): Input<'price'> | undefined {
  return pricesOfDay
    .filter((price) => price.kind === kind)
    .sort((first, second) => EXCHANGES.indexOf(first.exchange) - EXCHANGES.indexOf(second.exchange))[0];
}
