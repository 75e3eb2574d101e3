import { type InputType, isInputType, quoted } from '@kessai/contracts';
import { fieldsOf, FLAT_TYPES } from '../cells/fields';
import { fold } from '../cells/words';
import { priceList } from '../layouts/price-list';
import { priceFieldsSupplied } from '../layouts/price-names';
import type { Reading, Refused } from '../reading';
import { chooseType, NOT_FLAT } from './choose-type';
import { factReader } from './fact-reader';
import type { Header } from './header';
import { columnsNaming, matchColumns, PRICE_HEADINGS } from './headings';
import type { Layout, ReadColumn } from './layout';
import { isBlank, type Row, type RowReader } from './row';
import { checkingAmounts } from './trade-amounts';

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

type Readers = Pick<Layout, 'read' | 'inspect'>;

function rowsOfType(type: InputType, header: Header, reading: Reading): Readers | Refused {
  if (type === 'jgb-notice') return NOT_FLAT;
  const columns = header.columnsOf(type);
  if ('refusal' in columns) return columns;
  if (type === 'price') {
    const prices = priceList(columns, header, reading);
    return 'refusal' in prices
      ? prices
      : { inspect: prices.inspect, read: noticingOthers(prices, type, header, reading) };
  }
  const readAsIs = factReader(type, columns, header.hasSemicolons);
  const amount = type === 'trade' ? columns.find(({ field }) => field === 'amount') : undefined;
  const readFact = amount
    ? checkingAmounts(readAsIs, { ...amount, folded: header.folded[amount.index] ?? '' }, reading)
    : readAsIs;
  const used = columns.map(({ index }) => index);
  return { read: noticingOthers({ read: (row) => [readFact(row)], used }, type, header, reading) };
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
  const chosen = chooseType(header.folded, reading, priceFieldsSupplied(header, reading));
  const typeColumns = columnsNaming('type', header.folded);
  const [typeIndex] = typeColumns;
  if (typeIndex === undefined) {
    if (typeof chosen !== 'string') return chosen;
    const readers = rowsOfType(chosen, header, reading);
    return 'refusal' in readers ? readers : { ...readers, columns: columnsFor(chosen, header) };
  }
  if (typeColumns.length > 1) return header.refuseDuplicate('type', typeColumns);

  const likeliest = typeof chosen === 'string' ? chosen : undefined;
  const byType = new Map<InputType, Readers | Refused>();
  const cellOf = (row: Row): string => row.cells[typeIndex]?.trim() ?? '';
  function typeOf(row: Row): InputType | undefined {
    const cell = cellOf(row);
    if (cell === '') return likeliest;
    return isInputType(cell) ? cell : FLAT_TYPES.find((type) => fold(type) === fold(cell.slice(0, 50)));
  }
  function readersOf(type: InputType): Readers | Refused {
    const readers = byType.get(type) ?? rowsOfType(type, header, reading);
    byType.set(type, readers);
    return readers;
  }
  const read: RowReader = (row) => {
    const type = typeOf(row);
    if (type === undefined) {
      const cell = cellOf(row);
      const message = `type is ${cell === '' ? 'missing' : quoted(cell)}. Send one of ${FLAT_TYPES.join(', ')}.`;
      return [
        { refusal: { code: 'unknown-type', field: 'type', message }, column: header.labelOf(typeIndex) },
      ];
    }
    const readers = readersOf(type);
    return 'refusal' in readers ? [readers] : readers.read(row);
  };
  // What is found against the rows of one type does not stop those of another.
  const inspect = (row: Row): undefined => {
    const type = typeOf(row);
    const readers = type && readersOf(type);
    const fault = readers && 'read' in readers && readers.inspect?.(row);
    if (type && fault) byType.set(type, fault);
  };
  return { read, inspect, columns: columnsForAny(likeliest, header, typeIndex) };
}
