import { type Reading, refused, type Refused } from '../reading';
import { Asides } from './asides';
import { Header } from './header';
import type { Layout, ReadColumn, TableKind } from './layout';
import { Page } from './page';
import { isBlank, type Row } from './row';

/** How many rows with something in them may stand above the header. */
export const MOST_TITLE_ROWS = 30;

/** The rows under one header, which a printed report repeats on each of its pages. */
export interface Section {
  readonly line: number;
  readonly header: Header;
  layout: Layout | Refused;
  readonly columns: readonly ReadColumn[];
  readonly asides: Asides;
  hasTotals: boolean;
  /** Whether a column that is not read has a number in a page's first line. */
  hasUnreadFigures: boolean;
}

const filled = ({ cells }: Row): number => cells.filter((cell) => !isBlank(cell)).length;
const startsWithDigit = (cell: string): boolean => /^\s*[\d０-９]/.test(cell);

const ABOVE_HEADER = refused('no-header', 'The row stands above the header. Move it below, or remove it.');

/** A first look at a CSV file or sheet, for its headers and for whatever changes the meaning of its rows. */
export class Survey {
  /** The first rows, among which the header is looked for. */
  readonly top: Row[] = [];
  readonly pages: Page[] = [];
  /** The first row of a layout that has no header. */
  headless: Row | undefined;
  private hasBegun = false;

  constructor(
    private readonly kind: TableKind,
    private readonly reading: Reading,
    private readonly delimiter: string | undefined,
  ) {}

  get isRecognised(): boolean {
    return this.pages.length > 0 || this.headless !== undefined;
  }

  write(rows: readonly Row[]): void {
    for (const row of rows) {
      if (this.hasBegun) this.look(row);
      else if (this.top.push(row) > MOST_TITLE_ROWS) this.end();
    }
  }

  end(): void {
    if (this.hasBegun) return;
    this.hasBegun = true;
    this.headless = this.top.find(({ cells }) => this.kind.headless?.fits(cells));
    const header = this.headless ? undefined : this.findHeader();
    if (!header) return;
    const start = this.top.indexOf(header);
    const page = this.turnPage(header);
    for (const title of this.top.slice(0, start)) page.addTitle(title);
    for (const row of this.top.slice(start + 1)) this.look(row);
  }

  /** Why a row above the header cannot be skipped as a title. */
  faultOfTitle(row: Row): Refused | undefined {
    const [page] = this.pages;
    const first = this.headless ?? page?.headerRow;
    const needDigits = page?.section.columns.filter(
      ({ field }) => field.required && (field.measure || field.form === 'date'),
    );
    const isData =
      filled(row) >= Math.max(3, (first ? filled(first) : 0) / 2) &&
      row.cells.some(startsWithDigit) &&
      (needDigits ?? []).every(({ index }) => /[\d０-９]/.test(row.cells[index] ?? ''));
    return row.fault ?? (isData ? ABOVE_HEADER : undefined);
  }

  private headerOf({ cells }: Row): Header {
    return new Header(cells, this.delimiter, this.reading.options.overrides);
  }

  private countHeadings({ cells }: Row): number {
    return this.kind.countHeadings(this.reading.options.overrides?.renamed(cells) ?? cells);
  }

  /** The first row that works as a header; else the one that comes nearest, to be refused with its cause. */
  private findHeader(): Row | undefined {
    const { top } = this;
    const scored = top.map((row) => ({ row, known: this.countHeadings(row) }));
    const most = Math.max(1, ...scored.map(({ known }) => known));
    // "Date, 2026/5/11, Amount, 5000" is a summary, where a better header follows.
    const works = ({ row, known }: (typeof scored)[number]): boolean =>
      known >= 2 &&
      (known === most || !row.cells.some(startsWithDigit)) &&
      !('refusal' in this.kind.layoutOf(this.headerOf(row), this.reading));
    const nearest = scored.find(({ known }) => known === most);
    const first = scored.find(works);
    // A title such as "Participant, Name" can work by itself, but has no row of data before the true header.
    return (first && nearest && top.indexOf(nearest.row) !== top.indexOf(first.row) + 1 ? first : nearest)
      ?.row;
  }

  /** Files that were joined, or a report's pages, have further headers, and not always the same one. */
  private isFurtherHeader(row: Row, { headerRow }: Page): boolean {
    if (row.text === headerRow.text) return true;
    if (row.cells.some(startsWithDigit)) return false;
    const known = this.countHeadings(row);
    return known >= Math.min(2, headerRow.cells.length) && known * 2 > filled(row);
  }

  private turnPage(row: Row): Page {
    const last = this.pages.at(-1);
    const page = new Page(row, last?.headerRow.text === row.text ? last.section : this.sectionOf(row));
    this.pages.push(page);
    return page;
  }

  private sectionOf(row: Row): Section {
    const header = this.headerOf(row);
    const layout = this.kind.layoutOf(header, this.reading);
    const columns = 'refusal' in layout ? [] : layout.columns;
    return {
      line: row.line,
      header,
      layout,
      columns,
      asides: new Asides(columns, filled(row)),
      hasTotals: false,
      hasUnreadFigures: false,
    };
  }

  private look(row: Row): void {
    const page = this.pages.at(-1);
    if (!page) return;
    if (this.isFurtherHeader(row, page)) return void this.turnPage(row);
    const aside = row.fault ? undefined : page.section.asides.of(row);
    page.add(row, aside);
    const { layout } = page.section;
    if (!aside && !row.fault && 'read' in layout) page.section.layout = layout.inspect?.(row) ?? layout;
  }
}
