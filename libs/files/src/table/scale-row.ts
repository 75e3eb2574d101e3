import { plain, product } from '@kessai/rules';
import { figureIn } from '../cells/cell-reader';
import { CellFault } from '../cells/fault';
import type { Refused } from '../reading';
import { refuseCell } from './fact-reader';
import type { Row } from './row';
import type { Scale } from './scaling';
import { factorOf } from './units';

const OWN_UNIT = /[円株口]\s*$/;
const CASH = /^\s*(?:JPY|ＪＰＹ)\s*$/;

/** The row with its figures written out in full. */
export function scaled(row: Row, scales: readonly Scale[], semicolons: boolean): Row | Refused {
  const cells = [...row.cells];
  for (const { column, unit } of scales) {
    const cell = cells[column.index] ?? '';
    const isInOnes = OWN_UNIT.test(cell) || (unit.of === 'shares' && cells.some((each) => CASH.test(each)));
    const figure = isInOnes
      ? new CellFault(
          `which may not be in ${unit.text} as its column is`,
          'Write the whole column in ones, with no unit above it.',
        )
      : figureIn(cell, semicolons);
    if (figure instanceof CellFault) return refuseCell(column.field.name, cell, figure, column.label);
    if (figure !== undefined) cells[column.index] = plain(product(figure, factorOf(unit)));
  }
  return { ...row, cells };
}
