import { readdir, realpath, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { compareNames, ENDINGS, holdsData, isArchive, isClutter, passedOverNotice } from './file-names';
import type { ReadOptions } from './types';

/** A path is missing, or holds nothing to read. It is thrown before any record is given. */
export class NoInputError extends Error {
  override readonly name = 'NoInputError';
}

export interface FoundFile {
  readonly path: string;
  readonly bytes: number;
  /** Found in a folder, and not named by the user. */
  readonly inFolder: boolean;
}

async function walk(folder: string, closed: Set<string>, passedOver: string[]): Promise<FoundFile[]> {
  const names = (await readdir(folder)).filter((name) => !isClutter(name)).sort(compareNames);
  let files: FoundFile[] = [];
  for (const name of names) {
    const path = join(folder, name);
    const real = await realpath(path).catch(() => undefined);
    if (real !== undefined && closed.has(real)) continue;
    const status = real === undefined ? undefined : await stat(real);
    if (real !== undefined && status?.isDirectory()) {
      files = files.concat(await walk(path, closed.add(real), passedOver));
    } else if (status?.isFile() && holdsData(name)) {
      files.push({ path, bytes: status.size, inFolder: true });
    } else {
      passedOver.push(name);
    }
  }
  return files;
}

async function filesAt(path: string, options: ReadOptions): Promise<FoundFile[]> {
  const status = await stat(path);
  if (!status.isDirectory()) return [{ path, bytes: status.size, inFolder: false }];

  // A folder is closed once entered, so that a link back to it ends the walk.
  const closed = [path, ...(options.exclude ?? [])].map((each) => realpath(each).catch(() => each));
  const passedOver: string[] = [];
  const files = await walk(path, new Set(await Promise.all(closed)), passedOver);
  if (files.length === 0) {
    throw new NoInputError(`${path} holds nothing to read. Give a folder with files that end in ${ENDINGS}.`);
  }
  if (passedOver.length > 0) options.onNotice?.(`${path}: ${passedOverNotice('a folder', passedOver)}`);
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
  // An archive that is named beside its folder is read where it is named, and not refused in the folder too.
  const named = new Set(paths.map((path) => resolve(path)));
  const isNamedArchive = ({ path }: FoundFile): boolean => isArchive(path) && named.has(resolve(path));
  return found.flat().filter((file) => !(file.inFolder && isNamedArchive(file)));
}
