import type { MigrationInterface, QueryRunner } from 'typeorm';

// The rules of this format correct some results of earlier ones. upgrade/ says how that is done.
const TABLES = `
  -- How far the stored books have been corrected. Null once they are, and in new books.
  ALTER TABLE state ADD upgrade jsonb;
  UPDATE state SET upgrade = '{"format": 3, "stage": "due"}'
  WHERE EXISTS (SELECT FROM fact_packs) OR pg_relation_size(to_regclass('format_1_facts')) > 0;

  -- The first date that the operator wants corrected, and the corrections of earlier dates that were not published.
  ALTER TABLE state ADD corrected_from text;
  CREATE TABLE withheld (id text COLLATE "C" PRIMARY KEY, revision integer NOT NULL, digest text NOT NULL, delta text);
`;

export class Format3 implements MigrationInterface {
  readonly name = 'format-3-1798156800000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(TABLES);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Formats only move forward. Restore a backup to go back.'));
  }
}
