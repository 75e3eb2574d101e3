import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, inflateRawSync } from 'node:zlib';
import { schemaOf } from '@kessai/pipeline';
import { query } from './database';

// What a service still holds and what it has archived, read with none of its own code.

export function archived<Line>(folder: string, service: string, kind: 'facts' | 'results'): Line[] {
  return readdirSync(join(folder, service), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.includes(`${kind}-`))
    .flatMap((name) =>
      gunzipSync(readFileSync(join(folder, service, name)))
        .toString()
        .trimEnd()
        .split('\n'),
    )
    .map((line) => JSON.parse(line) as Line);
}

export async function heldFacts(url: string, service: string): Promise<Record<string, unknown>[]> {
  const packs = await query<{ lines: Buffer }>(url, `SELECT lines FROM ${schemaOf(service)}.fact_packs`);
  return packs
    .flatMap(({ lines }) => inflateRawSync(lines).toString().split('\n'))
    .map((line) => JSON.parse(line.split('\t')[5] ?? '') as Record<string, unknown>);
}

/** Each as `id r<revision>`. */
export async function heldResults(url: string, service: string): Promise<string[]> {
  const sql = `SELECT id || ' r' || revision AS name FROM ${schemaOf(service)}.results`;
  return (await query<{ name: string }>(url, sql)).map(({ name }) => name);
}
