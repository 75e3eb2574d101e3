import type { MigrationInterface, QueryRunner } from 'typeorm';

// Days are text, as in names. A pack is lines of text, deflated; storage/ says what each kind of line holds.
// The old tables are only set aside here. `moveFormat1` empties them in steps, and drops them.
const TABLES = `
  ALTER TABLE facts RENAME TO format_1_facts;
  ALTER TABLE listings RENAME TO format_1_listings;
  ALTER TABLE changes RENAME TO format_1_changes;
  ALTER TABLE readers RENAME TO format_1_readers;
  ALTER INDEX readers_pkey RENAME TO format_1_readers_pkey;
  ALTER TABLE units RENAME TO format_1_units;
  ALTER INDEX units_pkey RENAME TO format_1_units_pkey;

  -- Facts about days before this one are refused. Null while all is kept.
  ALTER TABLE state ADD horizon text;
  -- After a rebuild or restore, until all has been evaluated: the later horizon that the journal tells of.
  ALTER TABLE state ADD journal_horizon jsonb;

  CREATE SEQUENCE pack_numbers;
  CREATE SEQUENCE fact_batches;

  -- Every version of every fact. A pack never changes. Its last day is null if it is never cut.
  CREATE TABLE fact_packs (pack bigint PRIMARY KEY, last_day text COLLATE "C", lines bytea NOT NULL);
  CREATE INDEX fact_packs_by_age ON fact_packs (last_day, pack);

  -- Which packs hold a place, a rack of places, or a listing's entries.
  CREATE TABLE directory (key bigint NOT NULL, pack bigint NOT NULL);
  CREATE INDEX directory_by_key ON directory (key);

  -- What each transaction changed and which units it wants, until they are queued.
  CREATE TABLE changes (
    from_outside boolean NOT NULL,
    visible_at bigint NOT NULL,
    keys bytea NOT NULL,
    opened bytea,
    woken bytea
  );

  -- The units that have been evaluated. One that has only been opened is in alarms or in the queue.
  CREATE TABLE units (
    number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    is_waiting boolean NOT NULL,
    unit text COLLATE "C" PRIMARY KEY,
    last_day text COLLATE "C" NOT NULL,
    reads bytea NOT NULL
  );
  CREATE INDEX units_by_age ON units (last_day, number);
  CREATE INDEX units_waiting ON units (last_day) WHERE is_waiting;

  CREATE TABLE readers (
    entry bigint GENERATED ALWAYS AS IDENTITY,
    rack bigint NOT NULL,
    last_day text COLLATE "C" NOT NULL,
    reads bigint[] NOT NULL,
    PRIMARY KEY (last_day, entry)
  );
  CREATE INDEX readers_by_rack ON readers (rack);

  -- A result has its body, or else a line of a pack. A parcel has its lines, or else a pack of them.
  CREATE TABLE result_packs (pack bigint PRIMARY KEY, lines bytea NOT NULL);
  ALTER TABLE results ADD pack bigint, ADD line integer, ALTER body DROP NOT NULL;
  CREATE INDEX results_by_pack ON results (pack) WHERE pack IS NOT NULL;
  ALTER TABLE outbox ADD packed bytea, ALTER lines DROP NOT NULL;

  -- Compressing these again would only cost time.
  ALTER TABLE fact_packs ALTER lines SET STORAGE EXTERNAL;
  ALTER TABLE result_packs ALTER lines SET STORAGE EXTERNAL;
  ALTER TABLE outbox ALTER packed SET STORAGE EXTERNAL;
  ALTER TABLE units ALTER reads SET STORAGE EXTERNAL;
  ALTER TABLE changes ALTER keys SET STORAGE EXTERNAL, ALTER opened SET STORAGE EXTERNAL, ALTER woken SET STORAGE EXTERNAL;
`;

export class Format2 implements MigrationInterface {
  readonly name = 'format-2-1798070400000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(TABLES);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Formats only move forward. Restore a backup to go back.'));
  }
}
