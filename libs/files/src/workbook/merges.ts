import { tooLarge } from '../archives/allowance';
import { isBlank, MOST_COLUMNS } from '../table/row';

const MOST_MERGES = 1_000_000;

interface Merge {
  readonly column: number;
  readonly firstLine: number;
  readonly lastLine: number;
}

/**
 * A sheet's merged cells. A value goes down its own column and never across, where it would turn a title into a
 * row of headings or give one figure to two fields.
 */
export class Merges {
  private readonly waiting: Merge[] = [];
  private sorted = false;
  private readonly open = new Map<number, Merge & { readonly value: string }>();

  /** All must be added before the first row is filled. */
  add(merge: Merge): void {
    if (merge.lastLine <= merge.firstLine || merge.column >= MOST_COLUMNS) return;
    if (this.waiting.push(merge) > MOST_MERGES) throw tooLarge(`over ${MOST_MERGES} merged cells in a sheet`);
  }

  /** Gives each covered cell of a row the value that is seen in it, and tells their columns. Rows come in order. */
  fill(line: number, cells: string[]): number[] | undefined {
    this.openUpTo(line, cells);
    if (this.open.size === 0) return undefined;
    const covered = [...this.open.values()].filter(({ firstLine }) => firstLine < line);
    // A merge may hide a value that was there before.
    for (const { column } of covered) if (column < cells.length) cells[column] = '';
    // With nothing of its own, the row is only the lower part of the one above.
    if (covered.length === 0 || cells.every(isBlank)) return undefined;
    const filled = covered.filter(({ value }) => value !== '');
    for (const { column, value } of filled) {
      while (cells.length < column) cells.push('');
      cells[column] = value;
    }
    return filled.map(({ column }) => column);
  }

  private openUpTo(line: number, cells: readonly string[]): void {
    if (!this.sorted) this.waiting.sort((first, second) => second.firstLine - first.firstLine);
    this.sorted = true;
    for (let next = this.waiting.at(-1); next && next.firstLine <= line; next = this.waiting.at(-1)) {
      this.open.set(next.column, {
        ...next,
        value: next.firstLine === line ? (cells[next.column] ?? '') : '',
      });
      this.waiting.pop();
    }
    for (const { column, lastLine } of this.open.values()) if (lastLine < line) this.open.delete(column);
  }
}
