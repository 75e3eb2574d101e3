import { readdir, realpath, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { compareText } from '@kessai/rules';
import type { ReadOptions } from './types';

/** A path is missing, or holds nothing to read. It is thrown before any record is given. */
export class NoInputError extends Error {
  override readonly name = 'NoInputError';
}

export interface FoundFile {
  readonly path: string;
  readonly bytes: number;
}

const READABLE = ['.jsonl', '.ndjson', '.json', '.csv', '.tsv', '.txt', '.xlsx', '.xlsm'];

/** These probably hold data, so they are opened and refused with a remedy, not passed over. */
const UNREADABLE_DATA = ['.xls', '.xlsb', '.ods', '.gz', '.zip'];

const HIDDEN_OR_LOCK = /^(?:\.|~\$|__MACOSX$|thumbs\.db$|desktop\.ini$)/i;
const PROSE = /\.md$|^(?:readme|licen[cs]e|notes?)(?:\.txt)?$/i;
const MOST_NAMES_SHOWN = 5;

/** Pads numbers, so that day-2 comes before day-10. */
const orderOf = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(20, '0'));

async function walk(folder: string, closed: Set<string>, passedOver: string[]): Promise<FoundFile[]> {
  const names = (await readdir(folder)).filter((name) => !HIDDEN_OR_LOCK.test(name) && !PROSE.test(name));
  names.sort((first, second) => compareText(orderOf(first), orderOf(second)) || compareText(first, second));
  let files: FoundFile[] = [];
  for (const name of names) {
    const path = join(folder, name);
    const real = await realpath(path).catch(() => undefined);
    if (real !== undefined && closed.has(real)) continue;
    const status = real === undefined ? undefined : await stat(real);
    if (real !== undefined && status?.isDirectory()) {
      files = files.concat(await walk(path, closed.add(real), passedOver));
    } else if (status?.isFile() && [...READABLE, ...UNREADABLE_DATA].includes(extname(name).toLowerCase())) {
      files.push({ path, bytes: status.size });
    } else {
      passedOver.push(name);
    }
  }
  return files;
}

async function filesAt(path: string, options: ReadOptions): Promise<FoundFile[]> {
  const status = await stat(path);
  if (!status.isDirectory()) return [{ path, bytes: status.size }];

  // A folder is closed once entered, so that a link back to it ends the walk.
  const closed = [path, ...(options.exclude ?? [])].map((each) => realpath(each).catch(() => each));
  const passedOver: string[] = [];
  const files = await walk(path, new Set(await Promise.all(closed)), passedOver);
  const endings = READABLE.join(', ');
  if (files.length === 0) {
    throw new NoInputError(`${path} holds nothing to read. Give a folder with files that end in ${endings}.`);
  }
  if (passedOver.length > 0) {
    const more = passedOver.length - MOST_NAMES_SHOWN;
    const shown = passedOver.slice(0, MOST_NAMES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
    options.onNotice?.(`${path}: passed over ${shown}. In a folder, only ${endings} files are read.`);
  }
  return files;
}

/** The files to read: paths in the order given, and each folder's contents in name order. */
export async function findFiles(paths: readonly string[], options: ReadOptions): Promise<FoundFile[]> {
  if (paths.length === 0) throw new NoInputError('There is nothing to read. Give a file or a folder.');
  const found: FoundFile[][] = [];
  for (const path of paths) {
    try {
      found.push(await filesAt(path, options));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === undefined) throw error;
      const cause = code === 'ENOENT' ? 'does not exist' : `cannot be opened (${message})`;
      throw new NoInputError(`${path} ${cause}. Check the path.`, { cause: error });
    }
  }
  return found.flat();
}
