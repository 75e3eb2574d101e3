import { type Reading, refused, type Refused } from '../reading';
import type { TableKind } from './layout';
import { OVERRIDES_REMEDY } from './overrides';
import { type Page, statementsByPage } from './page';
import { RepeatedKeys } from './repeated-keys';
import type { Row, RowReader } from './row';
import { describeScales, type Scale, scalesOf, type Statement } from './scaling';
import { SectionReader } from './section-reader';
import { MOST_TITLE_ROWS, type Survey } from './survey';

const NOT_READ = 'not read, for want of a usable header';
const NOT_READ_FOR_UNIT = 'not read, for want of a clear unit';

/** Reads the rows of one CSV file or sheet by what its survey found. */
export class TableReader {
  private readonly statements: Statement[][];
  private readonly keys: RepeatedKeys;
  private readonly readHeadless: RowReader | undefined;
  private readonly firstLine: number;
  /** How many pages have been begun. */
  private turned = 0;
  private section: SectionReader | undefined;
  private scales: readonly Scale[] | undefined;
  private readonly refusals = new Set<string>();

  constructor(
    private readonly kind: TableKind,
    private readonly survey: Survey,
    private readonly reading: Reading,
    /** The units stated outside the table: in its name, or on a cover. */
    private readonly outside: readonly Statement[],
  ) {
    const { pages, headless } = survey;
    this.statements = statementsByPage(pages);
    this.keys = new RepeatedKeys(reading);
    this.readHeadless = headless && kind.headless?.readerFor(reading);
    this.firstLine = (headless ?? pages[0]?.headerRow)?.line ?? 0;
    if (!survey.isRecognised) this.giveUp();
    if (headless)
      reading.options.onTable?.({ file: reading.file, line: headless.line, types: [], columns: [] });
  }

  write(rows: readonly Row[]): void {
    const { reading, survey } = this;
    for (const row of rows) {
      const [page, next] = [survey.pages[this.turned - 1], survey.pages[this.turned]];
      if (row.line < this.firstLine) this.skipTitle(row);
      else if (this.readHeadless)
        reading.add(row.line, row.text, row.fault ? [row.fault] : this.readHeadless(row));
      else if (row.line === next?.headerRow.line) this.begin(next);
      else if (page && this.section && this.scales) this.section.read(row, page, this.scales);
      else reading.tally(row.line, this.section ? NOT_READ_FOR_UNIT : NOT_READ);
    }
  }

  end(): void {
    const { pages, top } = this.survey;
    if (
      pages.length === 1 &&
      this.section &&
      top.length <= MOST_TITLE_ROWS &&
      top.at(-1)?.line === this.firstLine
    ) {
      this.reading.notice('there is a header and no row under it.');
    }
    this.endSection();
  }

  private giveUp(): void {
    const { top } = this.survey;
    const row = top.find(({ fault }) => fault) ?? top[0];
    if (!row) return this.reading.notice('the file is empty.');
    const message = `No header was found in the first ${MOST_TITLE_ROWS} rows, so nothing was read. ${this.kind.headerRemedy} ${OVERRIDES_REMEDY}`;
    this.reading.add(row.line, row.text, [row.fault ?? refused('no-header', message)]);
  }

  private skipTitle(row: Row): void {
    const fault = this.survey.faultOfTitle(row);
    if (fault) return this.reading.add(row.line, row.text, [fault]);
    this.reading.tally(row.line, 'skipped as a title');
    this.kind.onTitle?.(row, this.reading);
  }

  private begin({ section, headerRow }: Page): void {
    const { layout } = section;
    const statements = [...(this.statements[this.turned] ?? []), ...this.outside];
    if (section !== this.survey.pages[this.turned - 1]?.section) {
      this.endSection();
      this.refusals.clear();
      this.section =
        'refusal' in layout ? undefined : new SectionReader(section, layout, this.reading, this.keys);
    }
    this.turned += 1;
    const scales = 'refusal' in layout ? layout : scalesOf(section, statements);
    this.scales = 'refusal' in scales ? undefined : scales;
    if ('refusal' in scales) return this.refuseHeader(headerRow, scales);
    for (const notice of describeScales(scales, statements)) this.reading.noticeOnce(notice);
  }

  /** Once, however many pages have it. */
  private refuseHeader({ line, text }: Row, fault: Refused): void {
    if (!this.refusals.has(fault.refusal.message)) this.reading.add(line, text, [fault]);
    this.refusals.add(fault.refusal.message);
  }

  private endSection(): void {
    const page = this.survey.pages[this.turned - 1];
    if (!page) return;
    const { header, line } = page.section;
    const { file, options } = this.reading;
    this.section?.end();
    header.markOverridesUsed();
    if (this.section) options.onTable?.({ file, line, types: [...header.types], columns: header.describe() });
  }
}
