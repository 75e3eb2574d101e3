import type { Command } from 'commander';
import { Checklist } from '../checklist';
import { SOME_REFUSED } from '../exit-status';
import { type FileOptions, InputFiles, takingFiles } from '../input-files';

/** Writes how the files would be read, and tells whether nothing would be refused. */
export async function check(
  paths: readonly string[],
  options: FileOptions,
  write: (text: string) => void,
): Promise<boolean> {
  const list = new Checklist(write);
  const files = new InputFiles({
    ...options,
    onNotice: (notice, file) => list.notice(notice, file),
    onWarning: (warning) => list.warning(warning),
    onTable: (table) => list.table(table),
    onProgress: undefined,
  });
  for await (const records of files.read(paths)) for (const record of records) list.record(record);
  files.compareCodes();
  return list.end();
}

export function addCheck(program: Command): void {
  takingFiles(program.command('check'))
    .description('say how each file would be read, with no database')
    .action(async (paths: string[], options: FileOptions) => {
      if (!(await check(paths, options, (text) => process.stdout.write(text))))
        process.exitCode = SOME_REFUSED;
    });
}
