import { EXCHANGES, type Input } from '@kessai/contracts';

/** Business Rules 49: JSCC sets one price for an issue. If a feed gives it under several exchanges, Tokyo's is first. */
export function clearingPrice(pricesOfDay: readonly Input<'price'>[]): string | undefined {
  return pricesOfDay
    .filter(({ kind }) => kind === 'dvp-clearing')
    .sort((first, second) => EXCHANGES.indexOf(first.exchange) - EXCHANGES.indexOf(second.exchange))[0]
    ?.value;
}
