import type { MigrationInterface, QueryRunner } from 'typeorm';

// Instants are milliseconds since 1970. Bodies are JSON as text, so that no number is ever re-spelt.
// Names are collated as bytes: ranges of them are scanned, and nothing may depend on the server's locale.
const TABLES = `
  CREATE TABLE state (
    singleton boolean PRIMARY KEY DEFAULT true CHECK (singleton),
    database_id uuid NOT NULL DEFAULT gen_random_uuid(),
    clock bigint NOT NULL DEFAULT 0,
    phase text,
    catch_up_to jsonb
  );
  INSERT INTO state DEFAULT VALUES;

  CREATE TABLE offsets (source text PRIMARY KEY, next bigint NOT NULL);

  -- Ticks that wait for the inputs before them to be read.
  CREATE TABLE ticks (time bigint PRIMARY KEY, waits_for jsonb NOT NULL, seen_at timestamptz NOT NULL DEFAULT now());

  -- During a rebuild: what the clock said when each stretch of a partition first arrived.
  CREATE TABLE arrivals (source text, from_offset bigint, clock bigint NOT NULL, PRIMARY KEY (source, from_offset));

  -- Every version of every fact. Rows are only ever added.
  CREATE TABLE facts (
    arrival bigint GENERATED ALWAYS AS IDENTITY,
    known_from bigint NOT NULL,
    place text COLLATE "C" NOT NULL,
    body text NOT NULL
  );
  CREATE INDEX facts_by_place ON facts (place);

  CREATE TABLE listings (place text COLLATE "C", listing text COLLATE "C", PRIMARY KEY (place, listing));
  CREATE INDEX listings_by_listing ON listings (listing);

  CREATE TABLE notes (
    unit text COLLATE "C",
    place text COLLATE "C",
    body text NOT NULL,
    PRIMARY KEY (unit, place)
  );
  CREATE INDEX notes_by_place ON notes (place);

  -- What each transaction changed and which units it wants, one a line, until they are queued.
  CREATE TABLE changes (
    from_outside boolean NOT NULL,
    places text NOT NULL, visible_at bigint NOT NULL,
    opened text NOT NULL, opened_at text NOT NULL,
    woken text NOT NULL, woken_at text NOT NULL
  );

  CREATE TABLE units (unit text COLLATE "C" PRIMARY KEY);
  CREATE TABLE readers (place text COLLATE "C", unit text COLLATE "C", PRIMARY KEY (place, unit));
  CREATE TABLE alarms (due_at bigint, unit text COLLATE "C", PRIMARY KEY (due_at, unit));
  CREATE TABLE queue (unit text COLLATE "C" PRIMARY KEY);

  -- The last revision of each result. The unit is empty for dead letters and the pipeline's own alerts.
  CREATE TABLE results (
    revision integer NOT NULL,
    id text COLLATE "C" PRIMARY KEY,
    unit text COLLATE "C" NOT NULL,
    open_alert text,
    body text NOT NULL
  );
  CREATE INDEX results_by_unit ON results (unit);
  CREATE INDEX results_open_alerts ON results (open_alert) WHERE open_alert IS NOT NULL;

  -- Each row is a parcel of messages, one a line.
  CREATE TABLE outbox (
    parcel bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    batch bigint,
    messages integer NOT NULL,
    lines text NOT NULL
  );
  CREATE INDEX outbox_by_batch ON outbox (batch) WHERE batch IS NOT NULL;

  CREATE TABLE relay (
    singleton boolean PRIMARY KEY DEFAULT true CHECK (singleton),
    batch bigint NOT NULL DEFAULT 0,
    token text NOT NULL DEFAULT '',
    lease_holder text NOT NULL DEFAULT '',
    lease_until timestamptz NOT NULL DEFAULT '-infinity'
  );
  INSERT INTO relay DEFAULT VALUES;

  -- These rows live for moments, so compressing them would only cost time.
  ALTER TABLE outbox ALTER lines SET STORAGE EXTERNAL;
  ALTER TABLE changes ALTER places SET STORAGE EXTERNAL, ALTER opened SET STORAGE EXTERNAL;
`;

export class Format1 implements MigrationInterface {
  /** TypeORM orders migrations by the last 13 digits of their names. */
  readonly name = 'format-1-1797724800000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(TABLES);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Formats only move forward. Restore a backup to go back.'));
  }
}
