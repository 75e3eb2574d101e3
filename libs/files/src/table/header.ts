import { type InputType, quoted } from '@kessai/contracts';
import { refused, type Refused } from '../reading';
import type { Column } from './fact-reader';
import { foldHeading, matchColumns } from './headings';
import { columnLetters, isBlank, type Row } from './row';

const STARTS_A_NUMBER = /^[^\d]?\d{1,3}$/;
const ENDS_A_NUMBER = /^\d{3}(?:\.\d+)?$/;

/** A table's header row. */
export class Header {
  readonly folded: readonly string[];
  /** The columns up to the last that has a heading. */
  private readonly width: number;

  constructor(
    private readonly cells: readonly string[],
    /** Undefined in a workbook. */
    readonly delimiter: string | undefined,
  ) {
    this.folded = cells.map(foldHeading);
    this.width = cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  }

  labelOf(index: number): string {
    const heading = this.cells[index]?.trim() ?? '';
    return heading === '' || heading.length > 60 ? columnLetters(index) : heading.replace(/\p{Cc}+/gu, ' ');
  }

  column(field: string, index: number): Column {
    return { field, index, label: this.labelOf(index) };
  }

  /** The columns of a type's fields, unless two are for the same one. */
  columnsOf(type: InputType): Column[] | Refused {
    const columns: Column[] = [];
    for (const [field, indexes] of matchColumns(type, this.folded)) {
      if (indexes.length > 1) return this.refuseDuplicate(field, indexes);
      columns.push(...indexes.map((index) => this.column(field, index)));
    }
    return columns;
  }

  refuseDuplicate(field: string, [first = 0, second = 0]: readonly number[]): Refused {
    const name = (index: number): string => `${columnLetters(index)} (${quoted(this.labelOf(index))})`;
    const message = `Columns ${name(first)} and ${name(second)} both give ${field}. Remove or rename one.`;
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
