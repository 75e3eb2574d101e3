import { type InputType, type JsonObject, quoted, validateInput } from '@kessai/contracts';
import { cellReader } from '../cells/cell-reader';
import { CellFault, MERGED_AMOUNT } from '../cells/fault';
import { fieldsOf } from '../cells/fields';
import type { Verdict } from '../reading';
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

/** Whole numbers that describe a security. Every other one is a quantity or yen, which adds up. */
const NOT_SUMMED = ['tradingUnit', 'priceBasis'];

function isOfBond({ type, kind }: JsonObject): boolean {
  return (
    type === 'jgb-trade' || kind === 'jsda-average' || kind === 'index-ratio' || /-bond$/.test(String(kind))
  );
}

export function factReader(type: InputType, columns: readonly Column[], semicolons = false): FactReader {
  const readers = columns.flatMap((column) => {
    const field = fieldsOf(type).get(column.field);
    return field
      ? [
          {
            ...column,
            read: cellReader(field, semicolons),
            isSummed: field.form === 'whole' && !NOT_SUMMED.includes(field.name),
          },
        ]
      : [];
  });
  const columnOf = (field: string | null): Column | undefined =>
    columns.find((column) => column.field === field?.split('.')[0]);

  function refuseCell(row: Row, field: string, { cause, remedy }: CellFault): Verdict {
    const column = columnOf(field);
    const message = `${field} is ${quoted(row.cells[column?.index ?? -1]?.trim() ?? '')}, ${cause}. ${remedy}`;
    return { refusal: { code: 'invalid-field', field, message }, column: column?.label };
  }

  return (row, given) => {
    const fact: JsonObject = { type, ...given };
    for (const { field, index, read, isSummed } of readers) {
      if (isSummed && row.merged?.includes(index)) return refuseCell(row, field, MERGED_AMOUNT);
      const value = read(row.cells[index] ?? '');
      if (value instanceof CellFault) return refuseCell(row, field, value);
      if (value !== undefined) fact[field] = value;
    }
    if (typeof fact.security === 'string' && SHORT_OF_NINE_DIGITS.test(fact.security)) {
      // Five digits may be a listed issue's code; no listed issue has six or seven.
      if (isOfBond(fact) || /^\d{6,7}$/.test(fact.security)) return refuseCell(row, 'security', LOST_ZEROS);
    }
    const outcome = validateInput(fact);
    if (outcome.ok) return { message: outcome.value };
    return { refusal: outcome.refusal, column: columnOf(outcome.refusal.field)?.label };
  };
}
