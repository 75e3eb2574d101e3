import { LIMITS } from '@kessai/contracts';
import { refused, type Refused } from '../reading';
import { columnLetters, MOST_COLUMNS, type Row, TOO_WIDE } from '../table/row';
import { TOO_LONG } from '../text/lines';
import type { Merges } from './merges';

/** Gathers a sheet's cells into rows of text, which are then read as a CSV file's are. */
export class RowBuilder {
  private readonly rows: Row[] = [];
  private cells: string[] = [];
  private length = 0;
  private fault: Refused | undefined;

  constructor(private readonly merges: Merges) {}

  addCell(column: number, text: string): void {
    if (text === '') return;
    this.length += text.length;
    if (column >= MOST_COLUMNS) this.fault ??= TOO_WIDE;
    else if (this.length > LIMITS.messageBytes) this.fault ??= TOO_LONG;
    else {
      while (this.cells.length < column) this.cells.push('');
      this.cells[column] = text;
    }
  }

  addFormulaWithNoResult(column: number): void {
    const message = 'The cell has a formula and no saved result. Open the workbook in Excel and save it.';
    this.fault ??= refused('invalid-field', message, columnLetters(Math.min(column, MOST_COLUMNS)));
  }

  /** Tells how many rows wait to be taken. */
  endRow(line: number): number {
    const { cells, fault } = this;
    const merged = this.merges.fill(line, cells);
    this.rows.push({ line, cells: fault ? [] : cells, text: cells.join('\t'), fault, merged });
    this.cells = [];
    this.length = 0;
    this.fault = undefined;
    return this.rows.length;
  }

  take(): Row[] {
    return this.rows.splice(0);
  }
}
