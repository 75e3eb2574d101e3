import { readFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import {
  Archive,
  decodeText,
  type Encoding,
  type Line,
  LineCutter,
  openWorkbook,
  type Row,
  RowCutter,
  SheetRows,
  UnreadableFile,
  withPlainLineEnds,
} from '@kessai/files';

const DELIMITERS = [',', '\t', ';', '|'];
const ZIP = 'PK\x03\x04';

export interface Table {
  readonly rows: readonly Row[];
  /** Undefined in a workbook. */
  readonly delimiter?: string;
}

async function* sheetsOf(path: string): AsyncGenerator<Table, void> {
  const archive = await Archive.open(path);
  try {
    const workbook = await openWorkbook(archive);
    for (const { part } of workbook.sheets.filter(({ hidden }) => !hidden)) {
      const sheet = new SheetRows(workbook);
      const batches: Row[][] = [];
      const reading = archive.stream(part, sheet);
      while (!(await reading.next()).done) batches.push(sheet.take());
      yield { rows: batches.flat() };
    }
  } finally {
    archive.close();
  }
}

/** The ways to read a file as a table: each visible sheet of a workbook, or a text under each delimiter. */
export async function* tablesIn(path: string, encoding: Encoding | undefined): AsyncGenerator<Table> {
  const bytes = await readFile(path);
  const signature = bytes.toString('latin1', 0, 8);
  if (signature.startsWith(ZIP)) return yield* sheetsOf(path);

  const cutter = new LineCutter();
  const batches: Line[][] = [];
  for await (const text of withPlainLineEnds(decodeText(Readable.from([bytes]), signature, encoding))) {
    batches.push(cutter.write(text));
  }
  const lines = [...batches.flat(), ...cutter.end()];
  for (const delimiter of DELIMITERS) yield { rows: new RowCutter(delimiter).write(lines, true), delimiter };
}

/** What to say after a file's path, if the error is the file's fault. Any other is thrown again. */
export function whyUnreadable(error: unknown): string {
  if (error instanceof UnreadableFile) return `: ${error.message}`;
  const { syscall, code } = error as NodeJS.ErrnoException;
  if (syscall === undefined) throw error;
  return ` ${code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`}. Check the path.`;
}
