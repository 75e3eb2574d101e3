import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isPartialFolder, SetupError } from '@kessai/pipeline';
import { type Caveats, NO_CAVEATS, printable } from '@kessai/statements';

// What a run keeps beside its results and its database. The names are hidden, so that neither is read as an input.
const WARNINGS = '.kessai-warnings.json';
const CODES = '.kessai-codes.json';

function load<Value>(path: string): Value | undefined {
  if (!existsSync(path)) return undefined;
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Value;
  } catch (error) {
    throw new SetupError(printable(`${path} cannot be read. Remove it.`), { cause: error });
  }
}

function save(path: string, value: unknown): void {
  writeFileSync(`${path}.new`, JSON.stringify(value));
  renameSync(`${path}.new`, path);
}

export function caveatsOf(folder: string): Caveats {
  return {
    isPartial: isPartialFolder(folder),
    warnings: load(join(folder, WARNINGS)) ?? NO_CAVEATS.warnings,
  };
}

export const keepWarnings = (folder: string, warnings: Caveats['warnings']): void =>
  save(join(folder, WARNINGS), warnings);

/** The parties' codes that earlier runs on a database have seen. */
export const knownCodes = (state: string): string[] => load(join(state, CODES)) ?? [];

export const keepCodes = (state: string, codes: readonly string[]): void => save(join(state, CODES), codes);
