import { type Exchange, EXCHANGES, type Input } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { decimal } from '../money/decimal';

/** TSE-SUB Appendix 3: February to July go by the last July to December, the rest by January to June. */
export function rankingHalfYear(priceDate: IsoDate): string {
  const year = Number(priceDate.slice(0, 4));
  const month = Number(priceDate.slice(5, 7));
  if (month === 1) return `${year - 1}-H1`;
  return month <= 7 ? `${year - 1}-H2` : `${year}-H1`;
}

/** The busiest exchange first; then, and between equal volumes, the order of the exchanges' codes. */
function rankExchanges(volumes: readonly Input<'trading-volume'>[]): Exchange[] {
  const busiest = volumes.toSorted(
    (first, second) =>
      decimal(second.volume).comparedTo(first.volume) ||
      EXCHANGES.indexOf(first.exchange) - EXCHANGES.indexOf(second.exchange),
  )[0];
  if (!busiest || busiest.volume === '0') return [...EXCHANGES];
  return [busiest.exchange, ...EXCHANGES.filter((exchange) => exchange !== busiest.exchange)];
}

/**
 * The final quote, else the close, of the first exchange in rank that has either.
 * `volumes` gives the security's volumes in the ranking half-year, and is asked only if there is a choice.
 */
export function finalPrice(
  pricesOfDay: readonly Input<'price'>[],
  volumes: () => readonly Input<'trading-volume'>[],
): Input<'price'> | undefined {
  const candidates = [
    ...pricesOfDay.filter(({ kind }) => kind === 'final-quote'),
    ...pricesOfDay.filter(({ kind }) => kind === 'close'),
  ];
  const exchanges = new Set(candidates.map(({ exchange }) => exchange));
  if (exchanges.size <= 1) return candidates[0];
  const first = rankExchanges(volumes()).find((exchange) => exchanges.has(exchange));
  return candidates.find(({ exchange }) => exchange === first);
}
