import type { Draft, Input } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { alert } from '../common/drafts';
import { finalPrice, rankingHalfYear } from '../market/final-price';
import type { Instrument } from '../market/instrument';
import { rivalPrices } from '../market/plausibility';
import { soleOfKind } from '../market/sole-price';
import { cite } from '../clearing/timetable';
import { type Contract, type Day, endsOn, isOption, type Option, stageOf, termOf } from './contract';

export interface Reference {
  contractOf(security: string): Contract | undefined;
  instrumentOf(security: string): Instrument | undefined;
  pricesOf(security: string, date: IsoDate): readonly Input<'price'>[];
  volumesOf(security: string, half: string): readonly Input<'trading-volume'>[];
}

export interface Quote {
  readonly value: string | undefined;
  /** To be raised if an amount rests on it. */
  readonly alerts: readonly Draft<'alert'>[];
}

/** The prices that a contract's day can rest on. */
export interface Quotes {
  /** A future's or a when-issued contract's settlement prices. */
  readonly today?: Quote;
  readonly previous?: Quote;
  /** What it ends against, on the day that it does. */
  readonly final?: Quote;
}

const WANTED = {
  settlement: {
    article: '66, 73-7, 73-21',
    remedy: 'Marks or exercises wait for it. Send the price, of kind settlement.',
  },
  'final-settlement': {
    article: '73-9-2, 73-24, 73-30',
    remedy:
      'Expiring positions wait for it. Send the special quotation, as a price of kind final-settlement.',
  },
  close: {
    article: '73-4(5)',
    remedy:
      'Expiring options wait for it. Send the close or the final quote or, if there was neither, the price of Art. 73-4(5) as kind final-settlement.',
  },
} as const;

function missing(security: string, date: IsoDate, kind: keyof typeof WANTED): Quote {
  const { article, remedy } = WANTED[kind];
  const message = `${security} has no ${kind} price for ${date}. ${remedy}`;
  const terms = { code: 'missing-price', severity: 'error', date, security, message } as const;
  return { value: undefined, alerts: [alert({ ...cite(article), ...terms, qualifiers: [kind] })] };
}

/** Arts. 66, 73-7 and 73-21: JSCC sets one price, as the exchange sets one special quotation. */
function quote(
  reference: Reference,
  security: string,
  date: IsoDate,
  kind: 'settlement' | 'final-settlement',
): Quote {
  const prices = reference.pricesOf(security, date);
  const price = soleOfKind(prices, kind);
  return price ? { value: price.value, alerts: rivalPrices(price, prices) } : missing(security, date, kind);
}

/** Art. 73-4(5): the stock's last price, unless JSCC has given one. */
function stockQuote(reference: Reference, security: string, date: IsoDate): Quote {
  const given = quote(reference, security, date, 'final-settlement');
  if (given.value !== undefined) return given;
  const volumes = (): readonly Input<'trading-volume'>[] =>
    reference.volumesOf(security, rankingHalfYear(date));
  const last = finalPrice(reference.pricesOf(security, date), volumes);
  return last ? { value: last.value, alerts: [] } : missing(security, date, 'close');
}

/** Arts. 73-4(3), 73-18(3) and 73-28(4). An index's close is never used. */
function expiryQuote({ kind, underlying }: Option, date: IsoDate, reference: Reference): Quote {
  if (kind === 'stock-option') return stockQuote(reference, underlying, date);
  return quote(reference, underlying, date, kind === 'index-option' ? 'final-settlement' : 'settlement');
}

export function quotesOf(contract: Contract, day: Day, reference: Reference): Quotes {
  if (isOption(contract))
    return endsOn(contract, day) ? { final: expiryQuote(contract, day.date, reference) } : {};
  const previous = quote(reference, contract.security, day.previous, 'settlement');
  return stageOf(contract, day) === 'quotation-day'
    ? { previous, final: quote(reference, termOf(contract, 'underlying'), day.date, 'final-settlement') }
    : { previous, today: quote(reference, contract.security, day.date, 'settlement') };
}
