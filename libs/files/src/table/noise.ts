import { withoutBinaryNoise } from '../cells/numbers';
import type { Reading } from '../reading';
import type { ReadColumn } from './layout';
import type { Row } from './row';

const MAY_HAVE_NOISE = /\.\d{7}/;
const NUMBER_FORMS = ['whole', 'decimal', 'percent'];

/** The row with its numbers as they were meant, where a program has written out their binary fractions. */
export function withoutNoise(row: Row, columns: readonly ReadColumn[], reading: Reading): Row {
  if (!MAY_HAVE_NOISE.test(row.text)) return row;
  const cells = [...row.cells];
  for (const { index, label, field } of columns) {
    const meant = NUMBER_FORMS.includes(field.form)
      ? withoutBinaryNoise(cells[index]?.trim() ?? '')
      : undefined;
    if (meant === undefined) continue;
    cells[index] = meant;
    reading.tally(row.line, `with binary noise in ${label}, which was rounded away`);
  }
  return { ...row, cells };
}
