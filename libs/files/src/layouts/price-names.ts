import { type PriceKind, quoted } from '@kessai/contracts';
import { dayIn } from '../cells/dates';
import { type Reading, refused } from '../reading';
import type { Header } from '../table/header';
import { columnsNaming, SETTLEMENT_HEADINGS } from '../table/headings';
import type { Inspection } from '../table/layout';
import type { RowReader } from '../table/row';
import { priceKeyIn } from './intraday';
import { isStacked } from './yfinance';

// What the name of a file or sheet says of the prices in it.

/** A listed code or an ISIN, alone or before a word: 7203, 7203.T, 7203_daily. */
const NAMES_A_SECURITY = /^(\d[0-9A-Z]\d[0-9A-Z]0?|[A-Z]{2}[A-Z0-9]{9}\d)(?:$|[._ -][^\d])/;

const DATE_IN_NAME = /(?<!\d)20\d\d(?:\d{4}|[-_.年]\d\d?[-_.月]\d\d?)(?!\d)/g;

export function securityOf({ titles }: Reading): string | undefined {
  return titles.map((title) => NAMES_A_SECURITY.exec(title)?.[1]).find((code) => code !== undefined);
}

/** The one date in the nearest name that has any. Two are a range. */
export function dateOf({ titles }: Reading): string | undefined {
  const dates = titles.map((title) => title.normalize('NFKC').match(DATE_IN_NAME)).find((found) => found);
  return dates?.length === 1 ? dayIn(dates[0].replaceAll('_', '-')) : undefined;
}

/** A table with sides is of trades, whatever prices it shows beside them. */
function kindUnder({ folded }: Header): PriceKind | undefined {
  if (columnsNaming('side', folded, 'trade').length > 0) return undefined;
  return SETTLEMENT_HEADINGS.get(folded[columnsNaming('value', folded)[0] ?? -1] ?? '');
}

export function kindOf(header: Header, { titles, options }: Reading): PriceKind | undefined {
  return (
    kindUnder(header) ??
    options.priceKind ??
    (/(?<![a-z])closes?(?![a-z])|終値/i.test(titles.join(' ')) ? 'close' : undefined)
  );
}

/** The fields of a price that need no column. */
export function priceFieldsSupplied(header: Header, reading: Reading): string[] {
  const supplied = {
    security: isStacked(header) || securityOf(reading),
    date: dateOf(reading),
    kind: kindOf(header, reading),
  };
  return Object.entries(supplied).flatMap(([field, value]) => (value ? [field] : []));
}

/** A name such as 2026.csv may be no security's. If a day comes twice, the list is of more than one. */
export function ofOneSecurity(read: RowReader, security: string, reading: Reading): RowReader {
  const seen = new Set<string>();
  return (row) =>
    read(row).map((verdict) => {
      if (verdict.refusal || verdict.message.type !== 'price') return verdict;
      const { date, kind, exchange } = verdict.message;
      const key = `${date} ${kind} ${exchange}`;
      if (seen.size === 0) reading.notice(`read as prices of ${quoted(security)}, after the file's name.`);
      if (seen.size < seen.add(key).size) return verdict;
      return refused(
        'missing-column',
        `${date} comes twice, and no column names the security. Add one, headed security.`,
      );
    });
}

/** The date in a name may be only that of the download. A list that shows any sign of other days does not take it. */
export function oneDayCheck(date: string, header: Header, unread: readonly number[]): Inspection {
  const keyOf = priceKeyIn(header);
  const seen = new Set<string>();
  const doubt = (sign: string): ReturnType<Inspection> =>
    refused(
      'missing-column',
      `No column gives the date, and it may not be the ${date} in the file's name: ${sign}. Add a column headed date, or give --column HEADING=date or --set date=${date}.`,
    );
  return (row) => {
    for (const index of unread) {
      const other = dayIn(row.cells[index] ?? '');
      if (other && other !== date)
        return doubt(`line ${row.line} has ${other} under ${quoted(header.labelOf(index))}`);
    }
    return seen.size < seen.add(keyOf(row)).size ? undefined : doubt(`line ${row.line} repeats a security`);
  };
}
