import { type JsonObject, validateInput } from '@kessai/contracts';
import { saysNoPrice } from '../cells/cell-reader';
import type { Reading, Verdict } from '../reading';
import { refuseIntraday } from './intraday';
import { NO_PRICE } from './price-list';

/** The first version of the API calls the close `Close`, and the second `C`. */
export function isDailyQuote(object: JsonObject): boolean {
  return 'Code' in object && 'Date' in object && ('Close' in object || 'C' in object);
}

/** Takes the close as it was traded. An adjusted one is on today's scale of shares, not that day's. */
export function readDailyQuote(quote: JsonObject, line: number, reading: Reading): Verdict[] {
  if ('Time' in quote) return [refuseIntraday('the quote has a Time')];
  const value = quote.Close ?? quote.C ?? '';
  if (value === 0 || (typeof value === 'string' && saysNoPrice(value))) {
    reading.tally(line, NO_PRICE);
    return [];
  }
  const date =
    typeof quote.Date === 'string' ? quote.Date.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3') : quote.Date;
  const outcome = validateInput({ type: 'price', security: quote.Code, date, kind: 'close', value });
  return [outcome.ok ? { message: outcome.value } : outcome];
}
