import { type OpenOptions, type Row, type Table, tablesIn, UnreadableFile } from '@kessai/files';

export type WholeTable = Omit<Table, 'rows'> & { readonly rows: readonly Row[] };

/** Each table of a file, held in memory. */
export async function* wholeTablesIn(path: string, options: OpenOptions): AsyncGenerator<WholeTable> {
  for await (const table of tablesIn(path, options)) {
    const batches: (readonly Row[])[] = [];
    for await (const rows of table.rows) batches.push(rows);
    yield { ...table, rows: batches.flat() };
  }
}

/** What to say after a file's path, if the error is the file's fault. Any other is thrown again. */
export function whyUnreadable(error: unknown): string {
  if (error instanceof UnreadableFile) return `: ${error.message}`;
  const { syscall, code } = error as NodeJS.ErrnoException;
  if (syscall === undefined) throw error;
  return ` ${code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`}. Check the path.`;
}
