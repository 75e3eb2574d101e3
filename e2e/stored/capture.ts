// Stores a database of the current format, half-way through the example, for every later release to open.
// Run `npm run stack`, then: TEST_DATABASE_URL=<its DATABASE_URL> npx tsx e2e/stored/capture.ts
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { escapeLiteral } from 'pg';
import type { QueryRunner } from 'typeorm';
import { SERVICES } from '@kessai/cli';
import type { InputMessage, Result } from '@kessai/contracts';
import { readInputs } from '@kessai/files';
import { MIGRATIONS, schemaOf } from '@kessai/pipeline';
import { EXAMPLE, Scratch } from '../support/command';
import { createDatabase, query } from '../support/database';
import { runOnPostgres } from '../support/local';
import { LATER, STORED } from './beside-the-example';

export interface StoredDatabase {
  /** Makes the schemas and their rows. */
  readonly sql: string;
  readonly inputsBefore: readonly InputMessage[];
  readonly published: readonly Result[];
  readonly inputsAfter: readonly InputMessage[];
}

/** A fail, a buy-in request and a netting are all under way at the end of this day. */
const LAST_DAY = '2026-04-30';

/** Format 2 drops these once it has moved their rows. */
const SET_ASIDE = ['facts', 'listings', 'changes', 'readers', 'units'];

async function dumpSchema(url: string, schema: string): Promise<string[]> {
  const statements = [
    `CREATE SCHEMA ${schema}; SET search_path = ${schema}`,
    'CREATE TABLE migrations (id serial PRIMARY KEY, timestamp bigint NOT NULL, name varchar NOT NULL)',
  ];
  const recorder = { query: (sql: string) => statements.push(sql) } as unknown as QueryRunner;
  for (const Migration of MIGRATIONS) await new Migration().up(recorder);
  statements.push(`DROP TABLE ${SET_ASIDE.map((name) => `format_1_${name}`).join(', ')}`);

  const tables = await query<{ name: string }>(
    url,
    'SELECT tablename AS name FROM pg_tables WHERE schemaname = $1',
    [schema],
  );
  for (const { name } of tables) {
    const [{ rows = '' } = {}] = await query<{ rows?: string }>(
      url,
      `SELECT coalesce(json_agg(t), '[]')::text AS rows FROM ${schema}.${name} t`,
    );
    statements.push(
      `DELETE FROM ${name}`,
      `INSERT INTO ${name} OVERRIDING SYSTEM VALUE SELECT * FROM json_populate_recordset(NULL::${name}, ${escapeLiteral(rows)})`,
    );
  }
  const sequences = await query<{ sql: string }>(
    url,
    `SELECT format('SELECT setval(%L, %s)', sequencename, last_value) AS sql FROM pg_sequences WHERE schemaname = $1 AND last_value > 0`,
    [schema],
  );
  return [...statements, ...sequences.map(({ sql }) => sql)];
}

async function main(): Promise<void> {
  const inputs: InputMessage[] = [];
  for await (const records of readInputs([EXAMPLE]))
    inputs.push(...records.flatMap((record) => (record.refusal ? [] : record.message)));
  const cut = inputs.findIndex(({ type, time }) => type === 'clock' && time?.startsWith(LAST_DAY)) + 1;
  const [inputsBefore, inputsAfter] = [
    [...STORED, ...inputs.slice(0, cut)],
    [...LATER, ...inputs.slice(cut)],
  ];

  const [scratch, databaseUrl] = [new Scratch(), await createDatabase()];
  const published = await runOnPostgres(SERVICES, inputsBefore, { out: scratch.path(), databaseUrl }).finally(
    () => scratch.remove(),
  );
  const schemas = await Promise.all(SERVICES.map(({ name }) => dumpSchema(databaseUrl, schemaOf(name))));
  const stored: StoredDatabase = { sql: schemas.flat().join(';\n'), inputsBefore, published, inputsAfter };
  writeFileSync(join(__dirname, `format-${MIGRATIONS.length}.json.gz`), gzipSync(JSON.stringify(stored)), {
    flag: 'wx',
  });
}

void main();
