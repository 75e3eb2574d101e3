import { setImmediate } from 'node:timers/promises';
import { damaged } from '../formats/faults';
import type { Row } from '../table/row';
import { Merges } from '../workbook/merges';
import { type CellTables, spellNumber } from '../workbook/number-format';
import { RowBuilder } from '../workbook/row-builder';
import { type BiffRecord, RECORD, recordAt, sectionOf, StringReader } from './records';

const ROWS_AT_A_TIME = 256;

/** Every cell's record starts with its row, its column and its style. */
const AT = { row: 0, column: 2, style: 4, value: 6 };
const CELL_RECORDS = new Set<number>([
  RECORD.formula,
  RECORD.shortNumbers,
  RECORD.richLabel,
  RECORD.sharedLabel,
  RECORD.number,
  RECORD.label,
  RECORD.flagOrError,
  RECORD.shortNumber,
]);

const ERRORS: Readonly<Record<number, string>> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
};

/** What a formula gave, if not a number. */
const RESULT = { text: 0, flag: 1, error: 2 };

export interface Globals extends CellTables {
  /** A program that does not calculate, such as xlwt, saves an empty result for every formula. */
  readonly isCalculated: boolean;
}

const flagOrError = (value: number, isError: boolean): string =>
  isError ? (ERRORS[value] ?? '#N/A') : value === 0 ? 'FALSE' : 'TRUE';

/** An RK number: 30 bits of an integer or of a double, and perhaps in hundredths. */
function shortNumber(bits: number): number {
  const double = Buffer.alloc(8);
  double.writeInt32LE(bits & ~3, 4);
  const value = bits & 2 ? bits >> 2 : double.readDoubleLE();
  return bits & 1 ? value / 100 : value;
}

function formulaResult(sheet: Buffer, formula: BiffRecord): string | number {
  const { body } = formula;
  if (body.readUInt16LE(AT.value + 6) !== 0xffff) return body.readDoubleLE(AT.value);
  const kind = body.readUInt8(AT.value);
  if (kind === RESULT.flag || kind === RESULT.error) {
    return flagOrError(body.readUInt8(AT.value + 2), kind === RESULT.error);
  }
  if (kind !== RESULT.text) return '';
  // The text follows in a record of its own, perhaps after one that defines a shared formula.
  let next = recordAt(sheet, formula.end);
  while (next.type !== RECORD.formulaText) {
    if (CELL_RECORDS.has(next.type)) throw new Error("a formula's text is missing");
    next = recordAt(sheet, next.end);
  }
  return new StringReader(sheet, next, 0).next();
}

function valueOf(sheet: Buffer, record: BiffRecord, { strings }: CellTables): string | number {
  const { type, body } = record;
  switch (type) {
    case RECORD.sharedLabel:
      return strings[body.readUInt32LE(AT.value)] ?? '#REF!';
    case RECORD.number:
      return body.readDoubleLE(AT.value);
    case RECORD.shortNumber:
      return shortNumber(body.readInt32LE(AT.value));
    case RECORD.flagOrError:
      return flagOrError(body.readUInt8(AT.value), body.readUInt8(AT.value + 1) !== 0);
    case RECORD.formula:
      return formulaResult(sheet, record);
    default:
      return new StringReader(sheet, record, AT.value).next();
  }
}

function addCells(sheet: Buffer, record: BiffRecord, tables: Globals, rows: RowBuilder): void {
  const { type, body } = record;
  let column = body.readUInt16LE(AT.column);
  const add = (value: string | number, styleAt: number): void =>
    rows.addCell(
      column,
      typeof value === 'string' ? value : spellNumber(String(value), body.readUInt16LE(styleAt), tables),
    );
  if (type === RECORD.shortNumbers) {
    // A style and a number for each column in turn, and then the last column's index.
    for (let place = AT.style; place < body.length - 2; place += 6, column += 1) {
      add(shortNumber(body.readInt32LE(place + 2)), place);
    }
    return;
  }
  const value = valueOf(sheet, record, tables);
  if (type === RECORD.formula && value === '' && !tables.isCalculated) rows.addFormulaWithNoResult(column);
  else add(value, AT.style);
}

/** Merges come after the cells, and some programs write cells in any order, so a first pass notes where each is. */
function survey(sheet: Buffer): { startsByRow: (number[] | undefined)[]; merges: Merges } {
  const startsByRow: (number[] | undefined)[] = [];
  const merges = new Merges();
  for (const { type, body, start } of sectionOf(sheet)) {
    if (CELL_RECORDS.has(type)) (startsByRow[body.readUInt16LE(AT.row)] ??= []).push(start);
    if (type !== RECORD.merges) continue;
    for (let place = 2; place < body.length; place += 8) {
      const [firstRow, lastRow] = [body.readUInt16LE(place), body.readUInt16LE(place + 2)];
      merges.add({ column: body.readUInt16LE(place + 4), firstLine: firstRow + 1, lastLine: lastRow + 1 });
    }
  }
  return { startsByRow, merges };
}

export async function* sheetRows(sheet: Buffer, tables: Globals): AsyncGenerator<Row[], void> {
  try {
    const { startsByRow, merges } = survey(sheet);
    const rows = new RowBuilder(merges);
    for (const [index, starts] of startsByRow.entries()) {
      if (!starts) continue;
      for (const start of starts) addCells(sheet, recordAt(sheet, start), tables, rows);
      if (rows.endRow(index + 1) < ROWS_AT_A_TIME) continue;
      yield rows.take();
      // Nothing here waits for the disk, so signals and timers would otherwise wait for the whole sheet.
      await setImmediate();
    }
    yield rows.take();
  } catch (error) {
    throw damaged(error);
  }
}
