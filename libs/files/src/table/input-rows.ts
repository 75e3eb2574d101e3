import { type InputType, isInputType, quoted } from '@kessai/contracts';
import { fieldsOf, FLAT_TYPES } from '../cells/fields';
import { fold } from '../cells/words';
import { priceList, priceFieldsSupplied } from '../layouts/price-list';
import type { Reading, Refused } from '../reading';
import { chooseType, NOT_FLAT } from './choose-type';
import { factReader } from './fact-reader';
import type { Header } from './header';
import { columnsNaming, matchColumns, PRICE_HEADINGS } from './headings';
import type { Layout, ReadColumn } from './layout';
import { isBlank, type RowReader } from './row';

/** Adds a notice for each column that has something in it and is not among those `used`. */
function noticingOthers(
  { read, used }: { read: RowReader; used: readonly number[] },
  type: InputType,
  header: Header,
  reading: Reading,
): RowReader {
  const known = [...used, ...columnsNaming('type', header.folded)];
  const isMeant = (index: number): boolean => header.isSet(index) || header.isIgnored(index);
  const unnoticed = new Set(
    [...header.folded.keys()].filter((index) => !known.includes(index) && !isMeant(index)),
  );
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
  const readFact = factReader(type, columns, header.hasSemicolons);
  const used = columns.map(({ index }) => index);
  return noticingOthers({ read: (row) => [readFact(row)], used }, type, header, reading);
}

/** The table's own columns for a type's fields. */
function columnsFor(type: InputType, header: Header): ReadColumn[] {
  const matches = matchColumns(type, header.folded);
  const priced = [...header.folded.entries()].filter(([, heading]) => PRICE_HEADINGS.has(heading));
  if (type === 'price')
    matches.set('value', [...(matches.get('value') ?? []), ...priced.map(([index]) => index)]);
  return [...fieldsOf(type).values()].flatMap((field) =>
    (matches.get(field.name) ?? [])
      .filter((index) => !header.isSet(index))
      .map((index) => ({ index, label: header.labelOf(index), field })),
  );
}

/** Where rows may be of any type, each column is taken as the likeliest type has it, and only the type is needed. */
function columnsForAny(likeliest: InputType | undefined, header: Header, typeIndex: number): ReadColumn[] {
  const all = [...(likeliest ? [likeliest] : []), ...FLAT_TYPES].flatMap((type) => columnsFor(type, header));
  const field = { name: 'type', form: 'choice', required: true, choices: FLAT_TYPES } as const;
  return [
    { index: typeIndex, label: header.column('type', typeIndex).label, field },
    ...all
      .filter(({ index }, at) => all.findIndex((other) => other.index === index) === at)
      .map((column) => ({ ...column, field: { ...column.field, required: false } })),
  ].filter(({ index }) => !header.isSet(index));
}

/** Rows of Kessai's own input types. With a `type` column, each row may be of a different one. */
export function inputRows(header: Header, reading: Reading): Layout | Refused {
  const chosen = chooseType(header.folded, reading, priceFieldsSupplied(reading));
  const typeColumns = columnsNaming('type', header.folded);
  const [typeIndex] = typeColumns;
  if (typeIndex === undefined) {
    if (typeof chosen !== 'string') return chosen;
    const read = rowsOfType(chosen, header, reading);
    return typeof read === 'function' ? { read, columns: columnsFor(chosen, header) } : read;
  }
  if (typeColumns.length > 1) return header.refuseDuplicate('type', typeColumns);

  const readers = new Map<InputType, RowReader | Refused>();
  const readByType: RowReader = (row) => {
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
  const likeliest = typeof chosen === 'string' ? chosen : undefined;
  return { read: readByType, columns: columnsForAny(likeliest, header, typeIndex) };
}
