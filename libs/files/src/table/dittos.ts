import { CellFault } from '../cells/fault';
import type { Refused } from '../reading';
import { refuseCell } from './fact-reader';
import type { ReadColumn } from './layout';
import { isBlank, type Row } from './row';

const MAY_HAVE_ONE = /[〃″々仝]|同上|上に同じ|ditto/i;
const DITTO = /^\s*[(（]?(?:[〃″々仝]|同上|上に同じ|ditto)[)）]?\s*$/i;

const NOTHING_ABOVE = new CellFault('which means the value above, and there is none', 'Write the value out.');

/** The row with each ditto mark replaced by the cell of the line above. One with nothing above it is left. */
export function withoutDittos(row: Row, above: Row | undefined): Row {
  if (!above || !MAY_HAVE_ONE.test(row.text)) return row;
  const cells = row.cells.map((cell, index) => {
    const value = above.cells[index] ?? '';
    return DITTO.test(cell) && !isBlank(value) ? value : cell;
  });
  return { ...row, cells };
}

/** A mark that is left would pass for a code or a name. */
export function refuseDitto({ cells, text }: Row, columns: readonly ReadColumn[]): Refused | undefined {
  const column = MAY_HAVE_ONE.test(text) && columns.find(({ index }) => DITTO.test(cells[index] ?? ''));
  return column
    ? refuseCell(column.field.name, cells[column.index] ?? '', NOTHING_ABOVE, column.label)
    : undefined;
}
