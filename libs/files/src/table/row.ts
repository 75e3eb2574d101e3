import { refused, type Refused, type Verdict } from '../reading';

export interface Row {
  /** The physical line on which the row starts, or its number in a sheet. */
  readonly line: number;
  readonly cells: readonly string[];
  readonly text: string;
  /** Why it could not be cut into cells. */
  readonly fault?: Refused;
  /** The columns whose cell is merged with the one above, and has its value. */
  readonly merged?: readonly number[];
}

/** Reads one row of a table whose layout is known. No verdict means that the row was skipped, and counted. */
export type RowReader = (row: Row) => Verdict[];

export const MOST_COLUMNS = 1_000;

export const TOO_WIDE = refused(
  'too-many-cells',
  `The row has over ${MOST_COLUMNS} cells. Put one fact in each row.`,
);

export const isBlank = (cell: string): boolean => cell.trim() === '';

/** A column's letters in a spreadsheet, counting from 0 for A. */
export function columnLetters(index: number): string {
  return (
    (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
  );
}
