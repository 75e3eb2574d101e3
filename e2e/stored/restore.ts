import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { createDatabase, query } from '../support/database';
import type { StoredDatabase } from './capture';

/** A new database that holds what an earlier release stored. */
export async function restore(name: string): Promise<StoredDatabase & { databaseUrl: string }> {
  const stored = JSON.parse(
    gunzipSync(readFileSync(join(__dirname, `${name}.json.gz`))).toString(),
  ) as StoredDatabase;
  const databaseUrl = await createDatabase();
  await query(databaseUrl, stored.sql);
  return { ...stored, databaseUrl };
}
