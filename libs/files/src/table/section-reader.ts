import type { InputMessage } from '@kessai/contracts';
import { MERGED_AMOUNT } from '../cells/fault';
import { isSummed } from '../cells/fields';
import type { Reading, Refused, Verdict } from '../reading';
import type { Aside } from './asides';
import { refuseDitto, withoutDittos } from './dittos';
import { refuseCell } from './fact-reader';
import type { Layout } from './layout';
import { withoutNoise } from './noise';
import type { Page } from './page';
import type { RepeatedKeys } from './repeated-keys';
import type { Row } from './row';
import { scaled } from './scale-row';
import type { Scale } from './scaling';
import type { Section } from './survey';
import { Totals } from './totals';

const NOTE = 'skipped as a note';

/** Reads the rows under one header: skips and counts what is no line, and hands on the lines in plain form. */
export class SectionReader {
  private readonly totals: Totals | undefined;
  /** Totals that stand above the lines, and are checked at the end. */
  private readonly leading: Row[] = [];
  private readonly typist: number | undefined;
  private above: Row | undefined;

  constructor(
    readonly section: Section,
    private readonly layout: Layout,
    private readonly reading: Reading,
    private readonly keys: RepeatedKeys,
  ) {
    this.typist = section.columns.find(({ field }) => field.name === 'enteredBy')?.index;
    this.totals = section.hasTotals ? new Totals(layout, section) : undefined;
  }

  read(row: Row, page: Page, scales: readonly Scale[]): void {
    const { reading, section } = this;
    if (row.line === page.unitsLine) return reading.tally(row.line, 'skipped as the units of the header');
    const aside = row.fault ? undefined : section.asides.of(row);
    if (aside?.is === 'note') return reading.tally(row.line, NOTE);
    const isSum = aside?.is === 'total' || aside?.is === 'tax';
    const misfit = row.fault ?? (isSum && row.cells.length === 1 ? undefined : section.header.misfit(row));
    if (isSum) return misfit ? this.refuse(row, misfit) : this.readSum(row, aside);

    const line = withoutDittos(withoutNoise(row, section.columns, reading), this.above);
    const verdicts = misfit ? [misfit] : this.verdictsOf(line, scales);
    const isRefused = verdicts.some(({ refusal }) => refusal);
    if (isRefused && aside && row.line > page.lastLine) return reading.tally(row.line, NOTE);
    this.above = misfit ? undefined : line;
    this.totals?.addLine(line, !misfit);
    reading.add(row.line, row.text, verdicts);
    for (const verdict of isRefused ? [] : verdicts)
      if (!verdict.refusal) this.keys.add(row.line, this.substanceOf(row, verdict.message), verdict.message);
  }

  end(): void {
    for (const row of this.leading) this.checkTotal(row, 'grand total');
  }

  /** Who typed a row does not make it another, nor does the day's price beside a contract's terms. */
  private substanceOf({ text, cells }: Row, message: InputMessage): string {
    if (message.type === 'derivative') return JSON.stringify({ ...message, enteredBy: undefined });
    if (this.typist === undefined) return text;
    return cells.filter((_, index) => index !== this.typist).join('\0');
  }

  private verdictsOf(row: Row, scales: readonly Scale[]): Verdict[] {
    const { header, columns } = this.section;
    const merged =
      row.merged && columns.find(({ index, field }) => isSummed(field) && row.merged?.includes(index));
    if (merged)
      return [refuseCell(merged.field.name, row.cells[merged.index] ?? '', MERGED_AMOUNT, merged.label)];
    const plain =
      refuseDitto(row, columns) ?? (scales.length > 0 ? scaled(row, scales, header.hasSemicolons) : row);
    return 'refusal' in plain ? [plain] : this.layout.read(header.withSetValues(plain));
  }

  private readSum(row: Row, sum: Extract<Aside, { is: 'total' | 'tax' }>): void {
    if (sum.is === 'total')
      return this.totals?.hasLines ? this.checkTotal(row, sum.label) : void this.leading.push(row);
    this.reading.tally(row.line, 'skipped as tax');
    if (!sum.isAdded) return;
    this.totals?.addTax(row);
    this.layout.onTax?.(row);
  }

  private checkTotal(row: Row, label: string): void {
    const fault = this.totals?.check(row, label);
    if (fault) this.refuse(row, fault);
    else this.reading.tally(row.line, 'skipped as a total');
  }

  private refuse({ line, text }: Row, fault: Refused): void {
    this.reading.add(line, text, [fault]);
  }
}
