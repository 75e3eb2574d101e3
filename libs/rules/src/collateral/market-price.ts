import type { Draft, Exchange, Input } from '@kessai/contracts';
import { finalPrice } from '../market/final-price';
import type { Instrument } from '../market/instrument';
import { soleOfKind } from '../market/sole-price';
import { cut, type Decimal, decimal, grouped, product } from '../money/decimal';
import { equalsCut } from '../money/formula';
import type { SecurityFacts } from './security-facts';
import type { PriceSource, Row } from './table';

/** An amount with the arithmetic that gives it. */
export interface Worked {
  readonly value: Decimal;
  readonly formula: string;
}

export interface MarketPrice {
  readonly source: Exclude<Draft<'substitute-price'>['source'], 'directive'>;
  readonly exchange?: Exchange;
  /** The input that it rests on. */
  readonly quote: Input<'price'>;
  /** Undefined while an inflation-linked bond's average lacks its index ratio. */
  readonly price: Worked | undefined;
}

export function isInflationLinked(instrument: Instrument): boolean {
  return instrument.kind === 'government-bond' && instrument.inflationLinked;
}

const asQuoted = (value: string): Worked => ({ value: decimal(value), formula: grouped(value) });

function indexed(average: string, indexRatio: string | undefined): Worked | undefined {
  if (indexRatio === undefined) return undefined;
  return { value: product(average, indexRatio), formula: `${grouped(average)} × ${indexRatio}` };
}

function priceFrom(
  source: PriceSource,
  instrument: Instrument,
  { prices, volumes }: SecurityFacts,
): MarketPrice | undefined {
  if (source === 'exchange') {
    // Notes 1 and 2.
    const final = finalPrice(prices, volumes);
    if (!final) return undefined;
    const kind = final.kind === 'final-quote' ? 'final-quote' : 'close';
    return { source: kind, exchange: final.exchange, quote: final, price: asQuoted(final.value) };
  }
  const quote = soleOfKind(prices, source);
  if (!quote) return undefined;
  return source === 'jsda-average' && isInflationLinked(instrument)
    ? { source, quote, price: indexed(quote.value, soleOfKind(prices, 'index-ratio')?.value) }
    : { source, quote, price: asQuoted(quote.value) };
}

/** Appendix 2, the column of market prices. */
export function marketPrice(row: Row, instrument: Instrument, facts: SecurityFacts): MarketPrice | undefined {
  for (const source of row.sources) {
    const found = priceFrom(source, instrument, facts);
    if (found) return found;
  }
  return undefined;
}

/** Appendix 1 and 4: the market price times the ratio, with the fraction dropped. */
export function atRatio(price: Worked, ratio: string, { places }: Row): Worked {
  const hundredfold = product(price.value, ratio);
  return {
    value: cut(hundredfold, 100, places),
    formula: `${price.formula} × ${ratio}% ${equalsCut(hundredfold, 100, places)}`,
  };
}

const PRICES_TO_SEND: Record<PriceSource, string> = {
  'jsda-average': 'jsda-average',
  exchange: 'final-quote or close',
  'fund-price': 'fund-price',
};

/** The kinds of price that would give a security a market price, in words. */
export function kindsWanted(row: Row, found: MarketPrice | undefined): string {
  return found ? 'index-ratio' : row.sources.map((source) => PRICES_TO_SEND[source]).join(' or ');
}
