import type { MigrationInterface, QueryRunner } from 'typeorm';

const TABLES = `
  -- More of the directory: what one transaction entered on one rack. Each number in it is a pack's and a slot.
  CREATE TABLE rack_entries (rack bigint NOT NULL, entries bigint[] NOT NULL);
  CREATE INDEX rack_entries_by_rack ON rack_entries (rack);

  -- A stored trade may be in a contract, and its unit has never looked for one. A stored deposit has never been held
  -- against Art. 29-4. Any service but clearing that comes from an earlier format keeps the upgrade of format 3.
  UPDATE state SET upgrade = '{"format": 4, "stage": "due"}'
  WHERE (current_schema() = 'kessai_clearing' OR (current_schema() = 'kessai_collateral' AND upgrade IS NULL))
    AND EXISTS (SELECT FROM fact_packs);
`;

export class Format4 implements MigrationInterface {
  readonly name = 'format-4-1798243200000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(TABLES);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Formats only move forward. Restore a backup to go back.'));
  }
}
