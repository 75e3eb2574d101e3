import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { JsonObject, Result } from '@kessai/contracts';
import { plain } from '@kessai/rules';
import { standingOf } from './books';

/** Inputs and the figures worked from the rulebook, as a JSON file in a service's `cases` folder. */
export interface WorkedCase {
  readonly name: string;
  readonly about: string;
  readonly input: JsonObject[];
  readonly until: string;
  /** The standing results that match `where` are exactly `rows`, on the fields named; or at least one. */
  readonly expect: { where: JsonObject; rows: JsonObject[] | 'some' }[];
}

export function readCases(folder: string): WorkedCase[] {
  return readdirSync(folder)
    .sort()
    .map((name) => ({ ...(JSON.parse(readFileSync(join(folder, name), 'utf8')) as WorkedCase), name }));
}

const isDecimal = (value: unknown): value is string | number =>
  (typeof value === 'string' || typeof value === 'number') && /^-?\d+(\.\d+)?$/.test(String(value));

function matches(actual: unknown, wanted: unknown): boolean {
  if (wanted === null) return actual === null || actual === undefined;
  if (Array.isArray(wanted)) return Array.isArray(actual) && differences(actual, wanted).length === 0;
  if (typeof wanted === 'object') {
    return Object.entries(wanted).every(([field, value]) =>
      matches((actual as JsonObject | null)?.[field], value),
    );
  }
  if (isDecimal(wanted) && isDecimal(actual)) return plain(String(actual)) === plain(String(wanted));
  return actual === wanted;
}

function differences(actual: readonly unknown[], wanted: readonly unknown[]): string[] {
  const spare = [...actual];
  const missing = wanted.filter((row) => {
    const index = spare.findIndex((candidate) => matches(candidate, row));
    if (index >= 0) spare.splice(index, 1);
    return index < 0;
  });
  return [
    ...missing.map((row) => `missing ${JSON.stringify(row)}`),
    ...spare.map((row) => `unexpected ${JSON.stringify(row)}`),
  ];
}

/** How published results depart from a case's figures; empty if they agree. */
export function departuresFrom(workedCase: WorkedCase, published: readonly Result[]): string[] {
  const standing = standingOf(published);
  return workedCase.expect.flatMap(({ where, rows }) => {
    const found = standing.filter((result) => matches(result, where));
    if (rows !== 'some') return differences(found, rows);
    return found.length > 0 ? [] : [`missing ${JSON.stringify(where)}`];
  });
}
