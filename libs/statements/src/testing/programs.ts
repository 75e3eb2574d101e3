import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** A program that some tests need. Without it they are skipped, except in CI. */
export function findProgram(names: readonly [string, ...string[]]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (found !== undefined) return found;
  if (process.env.CI === 'true')
    throw new Error(`${names[0]} is not on the PATH, and CI must not skip its tests.`);
  process.stderr.write(`${names[0]} is not on the PATH, so the tests that need it are skipped.\n`);
  return undefined;
}
