import { type InputType, type JsonObject, quoted, validateInput } from '@kessai/contracts';
import { cellReader } from '../cells/cell-reader';
import { CellFault } from '../cells/fault';
import { fieldsOf } from '../cells/fields';
import type { Refused, Verdict } from '../reading';
import type { Row } from './row';

export interface Column {
  readonly field: string;
  readonly index: number;
  /** What the user knows it by: its heading, or else its letter. */
  readonly label: string;
}

/** Reads one fact from a row. `given` holds fields that have no column, and stands in for an empty cell. */
export type FactReader = (row: Row, given?: JsonObject) => Verdict;

/** JSDA's codes have nine digits, of which up to four at the front are zeros. */
const SHORT_OF_NINE_DIGITS = /^[1-9]\d{4,7}$/;

const LOST_ZEROS = new CellFault(
  'which looks like a nine-digit JSDA code that has lost its leading zeros',
  'Use the file as it was downloaded, or format the column as text and put the zeros back.',
);

function isOfBond({ type, kind }: JsonObject): boolean {
  return (
    type === 'jgb-trade' || kind === 'jsda-average' || kind === 'index-ratio' || /-bond$/.test(String(kind))
  );
}

export function refuseCell(
  field: string,
  cell: string,
  { cause, remedy }: CellFault,
  column?: string,
): Refused {
  const message = `${field} is ${quoted(cell.trim())}, ${cause}. ${remedy}`;
  return { refusal: { code: 'invalid-field', field, message }, column };
}

export function factReader(type: InputType, columns: readonly Column[], semicolons = false): FactReader {
  const readers = columns.flatMap((column) => {
    const field = fieldsOf(type).get(column.field);
    return field ? [{ ...column, read: cellReader(field, semicolons) }] : [];
  });
  const columnOf = (field: string | null): Column | undefined =>
    columns.find((column) => column.field === field?.split('.')[0]);

  function refuseField(row: Row, field: string, fault: CellFault): Refused {
    const column = columnOf(field);
    return refuseCell(field, row.cells[column?.index ?? -1] ?? '', fault, column?.label);
  }

  return (row, given) => {
    const fact: JsonObject = { type, ...given };
    for (const { field, index, read } of readers) {
      const value = read(row.cells[index] ?? '');
      if (value instanceof CellFault) return refuseField(row, field, value);
      if (value !== undefined) fact[field] = value;
    }
    if (typeof fact.security === 'string' && SHORT_OF_NINE_DIGITS.test(fact.security)) {
      // Five digits may be a listed issue's code; no listed issue has six or seven.
      if (isOfBond(fact) || /^\d{6,7}$/.test(fact.security)) return refuseField(row, 'security', LOST_ZEROS);
    }
    if (typeof fact.bond === 'string' && SHORT_OF_NINE_DIGITS.test(fact.bond))
      return refuseField(row, 'bond', LOST_ZEROS);
    const outcome = validateInput(fact);
    if (outcome.ok) return { message: outcome.value };
    return { refusal: outcome.refusal, column: columnOf(outcome.refusal.field)?.label };
  };
}
