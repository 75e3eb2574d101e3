import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import type { FileOrigin, FileRecord, ReadOptions, Warning } from './types';
import { readInputs } from './read-inputs';

type Files = Readonly<Record<string, string | Uint8Array>>;

interface Read {
  readonly records: FileRecord[];
  readonly messages: Record<string, unknown>[];
  readonly refusals: (FileOrigin & { code: string; field: string | null; message: string })[];
  readonly notices: string[];
  readonly warnings: string[];
}

/** Writes files to a folder that lasts as long as the work. */
export async function inFolder<Result>(
  files: Files,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'kessai-files-'));
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function readAll(paths: readonly string[], options: ReadOptions = {}): Promise<Read> {
  const read: Read = { records: [], messages: [], refusals: [], notices: [], warnings: [] };
  const shorten = (text: string): string => text.replace(`${paths[0]}${sep}`, '');
  const onNotice = (notice: string): number => read.notices.push(shorten(notice));
  const onWarning = ({ message }: Warning): number => read.warnings.push(shorten(message));
  for await (const records of readInputs(paths, { ...options, onNotice, onWarning })) {
    for (const record of records) {
      read.records.push(record);
      if (!record.refusal) read.messages.push(record.message);
      else read.refusals.push({ ...record.origin, file: shorten(record.origin.file), ...record.refusal });
    }
  }
  return read;
}

export function readFiles(files: Files, options?: ReadOptions): Promise<Read> {
  return inFolder(files, (folder) => readAll([folder], options));
}
