import type { JsonObject } from '@kessai/contracts';
import { saysNoPrice } from '../cells/cell-reader';
import type { Reading, Refused, Verdict } from '../reading';
import { type Column, factReader } from '../table/fact-reader';
import type { Header } from '../table/header';
import { isAdjusted, PRICE_HEADINGS } from '../table/headings';
import type { Inspection } from '../table/layout';
import { isBlank, type Row, type RowReader } from '../table/row';
import { intradayCheck } from './intraday';
import { dateOf, kindOf, ofOneSecurity, oneDayCheck, securityOf } from './price-names';
import { isStacked, underStackedHeader } from './yfinance';

export const NO_PRICE = 'skipped with no price';

/** What a list of prices usually has besides, and no user expects to be read. */
const CUSTOMARY =
  /^(?:open|high|low|volume|vo|va|[ul]l|name|(?:trading|turnover)value|(?:up|upper|under|lower)limit|始値|高値|安値|出来高|売買高|売買代金|前日比|銘柄名|名称)$/;

/** Prices: one to a row under `value`, or one under each heading that names a kind, such as 終値. */
export function priceList(
  columns: readonly Column[],
  header: Header,
  reading: Reading,
): { read: RowReader; inspect: Inspection; used: number[] } | Refused {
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
  const date = indexOf('date') === undefined ? dateOf(reading) : undefined;
  const byValue = headed.length === 0 || (indexOf('value') !== undefined && indexOf('kind') !== undefined);
  const shared = columns.filter(({ field }) => field !== 'value' && field !== 'kind');
  const sources = byValue
    ? [{ kind: kindOf(header, reading), index: indexOf('value'), columns }]
    : headed.map((each) => ({ ...each, columns: [...shared, header.column('value', each.index)] }));
  const readers = sources.map(({ kind, index, columns }) => ({
    index: index ?? -1,
    kind,
    read: factReader('price', columns, header.hasSemicolons),
  }));
  const cancelledIndex = indexOf('cancelled') ?? -1;

  function read(row: Row, security?: unknown): Verdict[] {
    if (date) reading.noticeOnce(`read as prices of ${date}, after the file's name.`);
    const verdicts: Verdict[] = [];
    for (const { index, kind, read } of readers) {
      const given: JsonObject = { security, date, kind };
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

  function withSecurity(): RowReader {
    if (isStacked(header)) return underStackedHeader(read, header, reading);
    return security === undefined ? read : ofOneSecurity((row) => read(row, security), security, reading);
  }

  const taken = sources.flatMap((source) => source.columns.map(({ index }) => index));
  const isUsed = (heading: string, index: number): boolean =>
    taken.includes(index) || CUSTOMARY.test(heading) || isAdjusted(heading);
  const used = header.folded.flatMap((heading, index) => (isUsed(heading, index) ? [index] : []));
  const unread = [...header.folded.keys()].filter(
    (index) => !used.includes(index) && !header.isIgnored(index),
  );
  const notDaily = intradayCheck(header);
  const notOneDay = date === undefined ? undefined : oneDayCheck(date, header, unread);
  return { read: withSecurity(), inspect: (row) => notDaily(row) ?? notOneDay?.(row), used };
}
