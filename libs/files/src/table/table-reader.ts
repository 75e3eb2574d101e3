import { holidayList } from '../layouts/holidays';
import { listedIssues } from '../layouts/jpx';
import { isJsdaRow, referencePrices } from '../layouts/jsda';
import { type Reading, refused, type Refused } from '../reading';
import { Header } from './header';
import { countKnownHeadings } from './headings';
import { inputRows } from './input-rows';
import { isBlank, MOST_COLUMNS, type Row, type RowReader, TOO_WIDE } from './row';

/** How many rows with something in them may stand above the header. */
const MOST_TITLE_ROWS = 30;

const NOT_READ = 'not read, for want of a usable header';
const NO_HEADER = refused(
  'no-header',
  `No header was found in the first ${MOST_TITLE_ROWS} rows, so nothing was read. Add one; "kessai template <type>" prints it.`,
);
const ABOVE_HEADER = refused('no-header', 'The row stands above the header. Move it below, or remove it.');

const filled = ({ cells }: Row): number => cells.filter((cell) => !isBlank(cell)).length;
const startsWithDigit = (cell: string): boolean => /^\s*[\d０-９]/.test(cell);

/** A sheet saved as CSV may be padded with thousands of empty cells. */
function narrowed(row: Row): Row {
  return row.cells.slice(MOST_COLUMNS).every(isBlank)
    ? { ...row, cells: row.cells.slice(0, MOST_COLUMNS) }
    : { ...row, cells: [], fault: TOO_WIDE };
}

/** Reads the rows of one CSV file or sheet: finds the header and the layout, then reads each row by them. */
export class TableReader {
  /** The first rows, held until it is known which is the header. */
  private top: Row[] | undefined = [];
  private recognised = false;
  private header: Header | undefined;
  private read: RowReader | undefined;

  constructor(
    private readonly reading: Reading,
    private readonly delimiter?: string,
    /** Called in place of a refusal if nothing in the table looks like a header. */
    private readonly onNoHeader?: () => void,
  ) {}

  write(rows: readonly Row[]): void {
    for (const each of rows) {
      const row = each.cells.length > MOST_COLUMNS ? narrowed(each) : each;
      if (!row.fault && row.cells.every(isBlank)) continue;
      if (!this.top) this.readRow(row);
      else if (this.top.push(row) > MOST_TITLE_ROWS) this.begin(this.top);
    }
  }

  /** Tells whether the table had a header or a layout that is known. */
  end(): boolean {
    if (this.top?.length) this.begin(this.top);
    else if (this.top && !this.onNoHeader) this.reading.notice('the file is empty.');
    return this.recognised;
  }

  private layoutOf(header: Header): RowReader | Refused {
    const { reading } = this;
    return holidayList(header, reading) ?? listedIssues(header, reading) ?? inputRows(header, reading);
  }

  /** The first row that works as a header; else the one that comes nearest, to be refused with its cause. */
  private findHeader(top: readonly Row[]): Row | undefined {
    const scored = top.map((row) => ({ row, known: countKnownHeadings(row.cells) }));
    const works = ({ row, known }: (typeof scored)[number]): boolean =>
      known >= 2 && typeof this.layoutOf(new Header(row.cells, this.delimiter)) === 'function';
    const most = Math.max(1, ...scored.map(({ known }) => known));
    const nearest = scored.find(({ known }) => known === most);
    const first = scored.find(works);
    // A title such as "Participant, Name" can work by itself, but has no row of data before the true header.
    return (first && nearest && top.indexOf(nearest.row) !== top.indexOf(first.row) + 1 ? first : nearest)
      ?.row;
  }

  private begin(top: readonly Row[]): void {
    this.top = undefined;
    const jsdaRow = top.find(({ cells }) => isJsdaRow(cells));
    const first = jsdaRow ?? this.findHeader(top);
    if (!first) return this.giveUp(top);

    this.recognised = true;
    const start = top.indexOf(first);
    for (const row of top.slice(0, start)) {
      const isData = filled(row) >= Math.max(3, filled(first) / 2) && row.cells.some(startsWithDigit);
      if (row.fault || isData) this.reading.add(row.line, row.text, [row.fault ?? ABOVE_HEADER]);
      else this.reading.tally(row.line, 'skipped as a title');
    }
    if (jsdaRow) this.read = referencePrices(this.reading);
    else this.useHeader(first);
    if (this.read && !jsdaRow && top.length <= MOST_TITLE_ROWS && first === top.at(-1)) {
      this.reading.notice('there is a header and no row under it.');
    }
    for (const row of top.slice(jsdaRow ? start : start + 1)) this.readRow(row);
  }

  private giveUp(top: readonly Row[]): void {
    if (this.onNoHeader) {
      this.read = () => [];
      return this.onNoHeader();
    }
    const row = top.find(({ fault }) => fault) ?? top[0];
    if (row) this.reading.add(row.line, row.text, [row.fault ?? NO_HEADER]);
    for (const { line } of top) this.reading.tally(line, NOT_READ);
  }

  private useHeader(row: Row): void {
    this.header = new Header(row.cells, this.delimiter);
    const layout = this.layoutOf(this.header);
    this.read = typeof layout === 'function' ? layout : undefined;
    if (typeof layout !== 'function') this.reading.add(row.line, row.text, [layout]);
  }

  /** Files that were joined, or a report's pages, have further headers, and not always the same one. */
  private isFurtherHeader(row: Row): boolean {
    if (!this.header || row.cells.some(startsWithDigit)) return false;
    const known = countKnownHeadings(row.cells);
    return known >= Math.min(2, this.header.folded.length) && known * 2 > filled(row);
  }

  private readRow(row: Row): void {
    const { line, text, fault } = row;
    if (this.isFurtherHeader(row)) return this.useHeader(row);
    if (!this.read) return this.reading.tally(line, NOT_READ);
    const misfit = fault ?? this.header?.misfit(row);
    this.reading.add(line, text, misfit ? [misfit] : this.read(row));
  }
}
