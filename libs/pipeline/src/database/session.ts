import type { EntityManager } from 'typeorm';
import { type State, StateEntity, THE_ROW } from './entities';

const LOCKS = {
  /** One replica at a time changes the format. */
  migration: 0,
  /** Shared by transactions that store facts; taken alone to move the clock. */
  ingest: 1,
  /** Shared by transactions that evaluate; taken alone to queue units. Always taken before `ingest`. */
  evaluate: 2,
  /** Reference data is stored one batch at a time, so that each can be compared with what is held. */
  reference: 3,
  /** Replicas that start together raise one alert for a topic. */
  topics: 4,
  /** Two repairs at once would each publish what is missing. */
  repair: 5,
  /** One replica at a time cuts history. */
  horizon: 6,
  /** Plentiful facts are written one batch at a time, so that only one version can pass for a place's first. */
  versions: 7,
} as const;

/** A service's database, inside a transaction or out of one. Never catch a SQL error inside one. */
export class Session {
  constructor(
    readonly manager: EntityManager,
    private readonly schema: string,
  ) {}

  /** For a statement that gives rows. An UPDATE or DELETE must be wrapped in WITH … SELECT. */
  rows<Row>(sql: string, parameters: unknown[] = []): Promise<Row[]> {
    return this.manager.query<Row[]>(sql, parameters);
  }

  async row<Row>(sql: string, parameters: unknown[] = []): Promise<Row> {
    const [row] = await this.rows<Row>(sql, parameters);
    if (row === undefined) throw new Error(`No row came of ${sql}`);
    return row;
  }

  async execute(sql: string, parameters: unknown[] = []): Promise<void> {
    await this.manager.query(sql, parameters);
  }

  /** Held until the transaction ends. */
  async lock(name: keyof typeof LOCKS, mode: 'shared' | 'alone'): Promise<void> {
    const take = mode === 'shared' ? 'pg_advisory_xact_lock_shared' : 'pg_advisory_xact_lock';
    await this.execute(`SELECT ${take}(hashtext($1), $2)`, [this.schema, LOCKS[name]]);
  }

  /** Read in every transaction, where TypeORM's query builder would cost more than the query. It reads older formats too. */
  state(): Promise<State> {
    return this.row(
      `SELECT *, database_id AS "databaseId", catch_up_to AS "catchUpTo",
         to_jsonb(state) -> 'journal_horizon' AS "journalHorizon",
         to_jsonb(state) ->> 'corrected_from' AS "correctedFrom" FROM state`,
    );
  }

  async updateState(change: Partial<State>): Promise<void> {
    await this.manager.update(StateEntity, THE_ROW, change);
  }
}
