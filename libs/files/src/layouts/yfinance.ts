import { readSecurity } from '../cells/securities';
import type { Reading, Verdict } from '../reading';
import type { Header } from '../table/header';
import { isAdjusted } from '../table/headings';
import type { Row, RowReader } from '../table/row';

/** yfinance's header has three rows, which start with Price, Ticker and Date, above a column of dates. */
export const isStacked = (header: Header): boolean =>
  header.folded[0] === 'date' && header.indexOf('Price') === 0;

/** Takes the security from the header's second row. */
export function underStackedHeader(
  read: (row: Row, security: unknown) => Verdict[],
  header: Header,
  reading: Reading,
): RowReader {
  let security: unknown;
  return (row) => {
    const label = row.cells[0]?.trim() ?? '';
    if (!/^(?:Ticker|Date(?:time)?)$/.test(label)) return read(row, security);
    if (label === 'Ticker') security = readSecurity(row.cells[header.folded.indexOf('close')]?.trim() ?? '');
    if (!header.folded.some(isAdjusted)) {
      reading.noticeOnce(
        'with no Adj Close, Close may be adjusted for dividends. Download with auto_adjust=False.',
      );
    }
    reading.tally(row.line, 'skipped as part of the header');
    return [];
  };
}
