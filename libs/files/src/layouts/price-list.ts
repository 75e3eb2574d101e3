import { type JsonObject, type PriceKind, quoted } from '@kessai/contracts';
import { saysNoPrice } from '../cells/cell-reader';
import { type Reading, refused, type Refused, type Verdict } from '../reading';
import { type Column, factReader } from '../table/fact-reader';
import type { Header } from '../table/header';
import { isAdjusted, PRICE_HEADINGS } from '../table/headings';
import { isBlank, type Row, type RowReader } from '../table/row';

export const NO_PRICE = 'skipped with no price';

/** A listed code or an ISIN, alone or before a word: 7203, 7203.T, 7203_daily. */
const NAMES_A_SECURITY = /^(\d[0-9A-Z]\d[0-9A-Z]0?|[A-Z]{2}[A-Z0-9]{9}\d)(?:$|[._ -][^\d])/;

/** What a list of prices usually has besides, and no user expects to be read. */
const CUSTOMARY =
  /^(?:open|high|low|volume|name|(?:trading|turnover)value|(?:up|upper|under|lower)limit|始値|高値|安値|出来高|売買高|売買代金|前日比|銘柄名)$/;

function securityOf(reading: Reading): string | undefined {
  return reading.titles.map((title) => NAMES_A_SECURITY.exec(title)?.[1]).find((code) => code !== undefined);
}

function kindOf(reading: Reading): PriceKind | undefined {
  return (
    reading.options.priceKind ??
    (/(?<![a-z])closes?(?![a-z])|終値/i.test(reading.titles.join(' ')) ? 'close' : undefined)
  );
}

/** The fields of a price that the file's name or an option gives. */
export function priceFieldsSupplied(reading: Reading): string[] {
  return [...(securityOf(reading) ? ['security'] : []), ...(kindOf(reading) ? ['kind'] : [])];
}

/** A name such as 2026.csv may be no security's. If a day comes twice, the list is of more than one. */
function ofOneSecurity(read: RowReader, security: string, reading: Reading): RowReader {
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

/** Prices: one to a row under `value`, or one under each heading that names a kind, such as 終値. */
export function priceList(
  columns: readonly Column[],
  header: Header,
  reading: Reading,
): { read: RowReader; used: number[] } | Refused {
  const indexOf = (name: string): number | undefined => columns.find(({ field }) => field === name)?.index;
  const headed = header.folded.flatMap((heading, index) => {
    const kind = PRICE_HEADINGS.get(heading);
    return kind ? [{ kind, index }] : [];
  });
  for (const { kind } of headed) {
    const same = headed.filter((other) => other.kind === kind).map(({ index }) => index);
    if (same.length > 1) return header.refuseDuplicate(kind, same);
  }

  const security = indexOf('security') === undefined ? securityOf(reading) : undefined;
  const byValue = headed.length === 0 || (indexOf('value') !== undefined && indexOf('kind') !== undefined);
  const shared = columns.filter(({ field }) => field !== 'value' && field !== 'kind');
  const sources = byValue
    ? [{ kind: kindOf(reading), index: indexOf('value'), columns }]
    : headed.map((each) => ({ ...each, columns: [...shared, header.column('value', each.index)] }));
  const readers = sources.map(({ kind, index, columns }) => ({
    index: index ?? -1,
    given: { security, kind } satisfies JsonObject,
    read: factReader('price', columns, header.delimiter === ';'),
  }));
  const cancelledIndex = indexOf('cancelled') ?? -1;

  function read(row: Row): Verdict[] {
    const verdicts: Verdict[] = [];
    for (const { index, given, read } of readers) {
      // A row of text that stops before its price was cut short; a sheet's row merely ends at its last value.
      const cell = row.cells[index] ?? (header.delimiter === undefined && index >= 0 ? '' : undefined);
      if (cell === undefined || !saysNoPrice(cell)) verdicts.push(read(row, given));
      else if (!isBlank(row.cells[cancelledIndex] ?? '')) {
        const verdict = read(
          { ...row, cells: row.cells.map((each, at) => (at === index ? '' : each)) },
          given,
        );
        if (verdict.refusal?.field !== 'value') verdicts.push(verdict);
      }
    }
    if (verdicts.length === 0) reading.tally(row.line, NO_PRICE);
    return verdicts;
  }

  const used = sources.flatMap((source) => source.columns.map(({ index }) => index));
  const expected = [...header.folded.entries()].filter(
    ([, heading]) => CUSTOMARY.test(heading) || isAdjusted(heading),
  );
  return {
    read: security === undefined ? read : ofOneSecurity(read, security, reading),
    used: [...used, ...expected.map(([index]) => index)],
  };
}
