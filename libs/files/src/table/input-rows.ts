import { type InputType, isInputType, quoted } from '@kessai/contracts';
import { FLAT_TYPES } from '../cells/fields';
import { fold } from '../cells/words';
import { priceList, priceFieldsSupplied } from '../layouts/price-list';
import type { Reading, Refused } from '../reading';
import { chooseType, NOT_FLAT } from './choose-type';
import { factReader } from './fact-reader';
import type { Header } from './header';
import { columnsNaming } from './headings';
import { isBlank, type RowReader } from './row';

/** Adds a notice for each column that has something in it and is not among those `used`. */
function noticingOthers(
  { read, used }: { read: RowReader; used: readonly number[] },
  type: InputType,
  header: Header,
  reading: Reading,
): RowReader {
  const known = [...used, ...columnsNaming('type', header.folded)];
  const unnoticed = new Set([...header.folded.keys()].filter((index) => !known.includes(index)));
  return (row) => {
    for (const index of unnoticed) {
      if (isBlank(row.cells[index] ?? '')) continue;
      reading.unknown('column', header.labelOf(index), type);
      unnoticed.delete(index);
    }
    return read(row);
  };
}

function rowsOfType(type: InputType, header: Header, reading: Reading): RowReader | Refused {
  if (type === 'jgb-notice') return NOT_FLAT;
  const columns = header.columnsOf(type);
  if ('refusal' in columns) return columns;
  if (type === 'price') {
    const prices = priceList(columns, header, reading);
    return 'refusal' in prices ? prices : noticingOthers(prices, type, header, reading);
  }
  const readFact = factReader(type, columns, header.delimiter === ';');
  const used = columns.map(({ index }) => index);
  return noticingOthers({ read: (row) => [readFact(row)], used }, type, header, reading);
}

/** Rows of Kessai's own input types. With a `type` column, each row may be of a different one. */
export function inputRows(header: Header, reading: Reading): RowReader | Refused {
  const chosen = chooseType(header.folded, reading, priceFieldsSupplied(reading));
  const typeColumns = columnsNaming('type', header.folded);
  const [typeIndex] = typeColumns;
  if (typeIndex === undefined)
    return typeof chosen === 'string' ? rowsOfType(chosen, header, reading) : chosen;
  if (typeColumns.length > 1) return header.refuseDuplicate('type', typeColumns);

  const readers = new Map<InputType, RowReader | Refused>();
  return (row) => {
    const cell = row.cells[typeIndex]?.trim() ?? '';
    const spelt = isInputType(cell)
      ? cell
      : FLAT_TYPES.find((type) => fold(type) === fold(cell.slice(0, 50)));
    const type = cell === '' && typeof chosen === 'string' ? chosen : spelt;
    if (type === undefined) {
      const message = `type is ${cell === '' ? 'missing' : quoted(cell)}. Send one of ${FLAT_TYPES.join(', ')}.`;
      return [
        { refusal: { code: 'unknown-type', field: 'type', message }, column: header.labelOf(typeIndex) },
      ];
    }
    const read = readers.get(type) ?? rowsOfType(type, header, reading);
    readers.set(type, read);
    return typeof read === 'function' ? read(row) : [read];
  };
}
