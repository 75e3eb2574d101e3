import { type InputType, quoted } from '@kessai/contracts';
import { fold } from '../cells/words';
import { withUsualPriceHeadings } from '../layouts/price-headings';
import { refused, type Refused } from '../reading';
import type { TableSummary } from '../types';
import type { Column } from './fact-reader';
import { foldHeading, matchColumns, SET_MARK } from './headings';
import { Overrides, type Pair } from './overrides';
import { columnLetters, isBlank, type Row } from './row';
import { splitUnit, type Unit } from './units';

const STARTS_A_NUMBER = /^[^\d]?\d{1,3}$/;
const ENDS_A_NUMBER = /^\d{3}(?:\.\d+)?$/;

/** A table's header row, as the user's options have it, and what a layout has made of its columns. */
export class Header {
  /** The table's own headings, then one for each value that is set. */
  readonly folded: readonly string[];
  readonly hasSemicolons: boolean;
  /** The types as which its rows are read. */
  readonly types = new Set<InputType>();
  /** The columns up to the last that has a heading. */
  private readonly width: number;
  private readonly fields = new Map<number, string>();

  constructor(
    private readonly cells: readonly string[],
    /** Undefined in a workbook. */
    readonly delimiter: string | undefined,
    private readonly overrides = new Overrides(),
  ) {
    this.folded = withUsualPriceHeadings([
      ...overrides.renamed(cells).map(foldHeading),
      ...overrides.values.map(([field]) => SET_MARK + fold(field)),
    ]);
    this.hasSemicolons = delimiter === ';';
    this.width = cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  }

  isSet(index: number): boolean {
    return index >= this.cells.length;
  }

  isIgnored(index: number): boolean {
    return this.renamingOf(index)?.[1] === '';
  }

  /** Whether `--column` gives its unit, which settles any doubt. */
  isGivenUnit(index: number): boolean {
    return splitUnit(this.renamingOf(index)?.[1] ?? '').unit !== undefined;
  }

  /** By its heading in the file, or -1. */
  indexOf(heading: string): number {
    return this.cells.map(foldHeading).indexOf(foldHeading(heading));
  }

  unitOf(index: number): Unit | undefined {
    return splitUnit(this.renamingOf(index)?.[1] ?? '').unit ?? splitUnit(this.cells[index] ?? '').unit;
  }

  labelOf(index: number): string {
    if (this.isSet(index)) return `--set ${this.settingOf(index)?.join('=')}`;
    const heading = this.cells[index]?.trim() ?? '';
    return heading === '' || heading.length > 60 ? columnLetters(index) : heading.replace(/\p{Cc}+/gu, ' ');
  }

  /** Takes a column for a field. */
  column(field: string, index: number): Column {
    this.fields.set(index, field);
    return { field, index, label: this.labelOf(index) };
  }

  withSetValues(row: Row): Row {
    const { values } = this.overrides;
    if (values.length === 0) return row;
    const cells = row.cells.slice(0, this.cells.length);
    for (const [at, [, value]] of values.entries()) cells[this.cells.length + at] = value;
    return { ...row, cells };
  }

  /** Each column that has a heading or a set value that counts, and the field that it was taken for. */
  describe(): TableSummary['columns'] {
    return [...this.folded.keys()]
      .filter((index) => this.fields.has(index) || !isBlank(this.cells[index] ?? ''))
      .map((index) => ({ heading: this.labelOf(index), field: this.fields.get(index) }));
  }

  markOverridesUsed(): void {
    for (const index of this.cells.keys()) this.overrides.markUsed(this.renamingOf(index));
    for (const index of this.fields.keys()) this.overrides.markUsed(this.settingOf(index));
  }

  private renamingOf(index: number): Pair | undefined {
    return this.overrides.columnFor(this.cells[index] ?? '');
  }

  private settingOf(index: number): Pair | undefined {
    return this.overrides.values[index - this.cells.length];
  }

  /** The columns of a type's fields, unless two are for the same one. */
  columnsOf(type: InputType): Column[] | Refused {
    this.types.add(type);
    const columns: Column[] = [];
    for (const [field, indexes] of matchColumns(type, this.folded)) {
      if (indexes.length > 1) return this.refuseDuplicate(field, indexes);
      columns.push(...indexes.map((index) => this.column(field, index)));
    }
    return columns;
  }

  refuseDuplicate(field: string, [first = 0, second = 0]: readonly number[]): Refused {
    const name = (index: number): string => `${columnLetters(index)} (${quoted(this.labelOf(index))})`;
    const message = `Columns ${name(first)} and ${name(second)} both give ${field}. Remove or rename one, or ignore it with --column ${quoted(`${this.labelOf(second)}=`)}.`;
    return { refusal: { code: 'duplicate-column', field, message }, column: this.labelOf(second) };
  }

  /** A delimiter in an unquoted cell pushes every later cell into the wrong column. */
  misfit({ cells }: Row): Refused | undefined {
    if (this.delimiter === undefined) return undefined;
    if (cells.length === 1 && this.width > 1) {
      return refused(
        'too-few-cells',
        `The row is one cell and the header has ${this.width}. Part its cells with ${quoted(this.delimiter)}, or remove it if it is a note.`,
      );
    }
    if (cells.length <= this.width) return undefined;
    const extra = cells.findIndex((cell, index) => index >= this.width && !isBlank(cell));
    const splitNumber =
      this.delimiter === ',' &&
      cells.length > this.cells.length &&
      cells.some((cell, index) => STARTS_A_NUMBER.test(cell) && ENDS_A_NUMBER.test(cells[index + 1] ?? ''));
    if (extra < 0 && !splitNumber) return undefined;
    return refused(
      'too-many-cells',
      `The row has ${cells.length} cells and the header has ${this.width}. Put quotes round any cell with ${quoted(this.delimiter)} in it, such as "1,000", or give the extra column a heading.`,
      columnLetters(Math.max(extra, this.width)),
    );
  }
}
