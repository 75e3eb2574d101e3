import type { Field } from '../cells/fields';
import type { Reading, Refused } from '../reading';
import type { Header } from './header';
import type { Row, RowReader } from './row';

export interface ReadColumn {
  readonly index: number;
  readonly label: string;
  readonly field: Field;
}

/** Sees each line before any is read, and may find a reason to read none. */
export type Inspection = (row: Row) => Refused | undefined;

/** How the rows under one header are read. */
export interface Layout {
  readonly read: RowReader;
  readonly inspect?: Inspection;
  /** The columns to which units apply, by which totals are checked, and which tell a row of data from a note. */
  readonly columns: readonly ReadColumn[];
  /** Whether a row counts against a total, though its figure has no sign. */
  isCredit?(row: Row): boolean;
  /** Given each line of tax that is added to the others. */
  onTax?(row: Row): void;
}

/** What is looked for in a table: inputs, or a bill. */
export interface TableKind {
  /** How many of the cells are headings that it knows. */
  countHeadings(cells: readonly string[]): number;
  layoutOf(header: Header, reading: Reading): Layout | Refused;
  /** What to do about a table with no header. */
  readonly headerRemedy: string;
  /** Where the user finds the names of its fields. */
  readonly fieldsAre: string;
  /** Whether one of several sheets is passed over, as a cover, if its header lacks a column. */
  readonly passesOverLacking?: boolean;
  /** A layout that has no header, and is known by its rows. */
  readonly headless?: { fits(cells: readonly string[]): boolean; readerFor(reading: Reading): RowReader };
  /** Given each row above a header, and the first rows of a sheet that has none. */
  onTitle?(row: Row, reading: Reading): void;
}
