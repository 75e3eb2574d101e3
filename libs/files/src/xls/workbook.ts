import { damaged, locked } from '../formats/faults';
import { UnreadableFile } from '../reading';
import { meaningOf } from '../workbook/number-format';
import type { Sheet } from '../workbook/sheets';
import { openCompoundFile } from './compound-file';
import { RECORD, recordAt, sectionOf, StringReader } from './records';
import { type Globals, sheetRows } from './sheet-rows';

const BIFF8 = 0x0600;
const WORKSHEET = 0;

interface ListedSheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly start: number;
}

function workbookStream(file: Buffer): Buffer {
  const streamNamed = openCompoundFile(file);
  // An .xlsx workbook with a password is wrapped in the same container.
  if (streamNamed('encryptioninfo')) throw locked();
  const stream = streamNamed('workbook');
  if (stream && recordAt(stream, 0).body.readUInt16LE(0) === BIFF8) return stream;
  throw new UnreadableFile('The file is no workbook of Excel 97 or later. Save it as .xlsx or CSV.');
}

/** The first section lists the sheets, and holds what their cells refer to. */
function readGlobals(stream: Buffer): { listed: ListedSheet[]; tables: Globals } {
  const listed: ListedSheet[] = [];
  const strings: string[] = [];
  const codes = new Map<number, string>();
  const formatIds: number[] = [];
  let dateSystem: Globals['dateSystem'] = 1900;
  let isCalculated = false;
  for (const record of sectionOf(stream)) {
    const { type, body } = record;
    const stringsFrom = (place: number): StringReader => new StringReader(stream, record, place);
    if (type === RECORD.password) throw locked();
    if (type === RECORD.dateSystem && body.readUInt16LE(0) === 1) dateSystem = 1904;
    if (type === RECORD.calculator) isCalculated = true;
    if (type === RECORD.format) codes.set(body.readUInt16LE(0), stringsFrom(2).next());
    if (type === RECORD.style) formatIds.push(body.readUInt16LE(2));
    if (type === RECORD.sheet && body.readUInt8(5) === WORKSHEET) {
      const hidden = (body.readUInt8(4) & 3) !== 0;
      listed.push({ name: stringsFrom(6).next(1), hidden, start: body.readUInt32LE(0) });
    }
    if (type === RECORD.sharedStrings) {
      const reader = stringsFrom(8);
      for (let left = body.readUInt32LE(4); left > 0 && reader.hasMore(); left -= 1)
        strings.push(reader.next());
    }
  }
  return {
    listed,
    tables: {
      strings,
      meanings: formatIds.map((id) => meaningOf(id, codes.get(id))),
      dateSystem,
      isCalculated,
    },
  };
}

/** The sheets of an Excel 97-2003 workbook. */
export function xlsSheets(file: Buffer): Sheet[] {
  try {
    const stream = workbookStream(file);
    const { listed, tables } = readGlobals(stream);
    // A sheet ends by the start of the next, so that no cell can be read as part of two.
    const starts = listed.map(({ start }) => start).sort((first, second) => first - second);
    const ends = new Map(starts.map((start, index) => [start, starts[index + 1]]));
    if (ends.size < listed.length) throw new Error('two sheets are in one place');
    return listed.map(({ name, hidden, start }) => ({
      name,
      hidden,
      rows: () => sheetRows(stream.subarray(start, ends.get(start)), tables),
    }));
  } catch (error) {
    throw damaged(error);
  }
}
