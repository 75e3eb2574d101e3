import type { Draft, Input } from '@kessai/contracts';
import { alert } from '../common/drafts';
import { type Instrument, isBond, priceBasis } from '../market/instrument';
import { areTenfoldApart, indexRatioDoubt, isTenfold, priceJump, rivalPrices } from '../market/plausibility';
import { soleOfKind } from '../market/sole-price';
import { type Figure, grouped } from '../money/decimal';
import { isInflationLinked, type MarketPrice, marketPrice } from './market-price';
import type { SecurityFacts } from './security-facts';
import { citeExchange, tableOn } from './table';

// Each doubt completes "It counts for so much, but ...", with the remedy.

export function directedValueDoubt(directed: Figure, market: Figure): string | undefined {
  return isTenfold(directed, market)
    ? `that directed price is ten times its market price of ${grouped(market)}, or more. Correct the directive.`
    : undefined;
}

export function vanishingValueDoubt(instrument: Instrument): string {
  return `its price, for ${grouped(priceBasis(instrument))}, is above zero. Send the price of more units, and the instrument with that priceBasis.`;
}

function valueDoubt(
  published: Draft<'substitute-price'>,
  instrument: Instrument,
  market: MarketPrice,
  { prices }: SecurityFacts,
): string | undefined {
  if (published.source === 'directive')
    return market.price && directedValueDoubt(published.value, market.price.value);
  if (published.value === '0' && published.ratio !== '0') return vanishingValueDoubt(instrument);
  const basis = priceBasis(instrument);
  if (isBond(instrument.kind) && areTenfoldApart(market.quote.value, basis))
    return `that is for ${grouped(basis)} of face. Correct the price, or the instrument's priceBasis.`;
  const indexRatio = isInflationLinked(instrument) ? soleOfKind(prices, 'index-ratio') : undefined;
  const doubt = indexRatio && indexRatioDoubt(indexRatio.value);
  return doubt && `${doubt}. Correct it.`;
}

/** What a price day is compared with. */
export interface Hindsight {
  readonly previousPrices: readonly Input<'price'>[];
  /** At least those within `RESIZING_REACH_DAYS`. */
  readonly resizings: () => readonly Input<'corporate-event'>[];
}

/** What is doubtful in a substitute price that has been worked out. It is published all the same. */
export function priceDoubts(
  published: Draft<'substitute-price'>,
  facts: SecurityFacts,
  hindsight: Hindsight,
): Draft<'alert'>[] {
  const { instrument, security } = facts;
  if (!instrument || !published.eligible) return [];
  const row = tableOn(published.date).rows[instrument.kind];
  const market = marketPrice(row, instrument, facts);
  if (!market) return [];
  const previous = marketPrice(row, instrument, { ...facts, prices: hindsight.previousPrices });
  const alerts = [
    ...priceJump(market.quote, previous?.quote, hindsight.resizings),
    ...(market.exchange === undefined ? rivalPrices(market.quote, facts.prices) : []),
  ];
  const doubt = valueDoubt(published, instrument, market, facts);
  if (doubt === undefined) return alerts;
  const { date, value } = published;
  const message = `The substitute price of ${security} for ${date} is ${grouped(value)}, but ${doubt}`;
  return [
    ...alerts,
    alert({ ...citeExchange(date), code: 'implausible-value', severity: 'warning', date, security, message }),
  ];
}
