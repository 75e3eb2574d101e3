import { Inject, Injectable } from '@nestjs/common';
import { Database } from '../database/database';
import { Context } from '../runtime/context';
import type { Worker } from '../runtime/loop';

/** Their rows live for moments, and every look for work wades through the dead ones. */
const WORK_TABLES = ['queue', 'alarms', 'changes', 'outbox'];

const UNITS_BETWEEN_ROUNDS = 500;
const MILLISECONDS_BETWEEN_ROUNDS = 10_000;

/** Vacuums what autovacuum, which comes once a minute, would be too late for. */
@Injectable()
export class Housekeeper implements Worker {
  private last = { evaluated: 0, at: Date.now() };

  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Database) private readonly database: Database,
  ) {}

  async step(): Promise<boolean> {
    const { evaluated } = this.context.counts;
    const isDue =
      evaluated - this.last.evaluated >= UNITS_BETWEEN_ROUNDS &&
      Date.now() - this.last.at >= MILLISECONDS_BETWEEN_ROUNDS;
    if (!isDue) return false;
    this.last = { evaluated, at: Date.now() };
    await this.vacuum(WORK_TABLES);
    return false;
  }

  /** For a server that stops before autovacuum has come at all. It goes by autovacuum's own threshold. */
  async tidyAll(): Promise<void> {
    const littered = await this.database.rows<{ name: string }>(
      `SELECT relid::regclass::text AS name FROM pg_stat_user_tables
       WHERE schemaname = current_schema() AND n_dead_tup > 50 + 0.2 * n_live_tup`,
    );
    await this.vacuum([...new Set([...WORK_TABLES, ...littered.map(({ name }) => name)])]);
  }

  private vacuum(tables: readonly string[]): Promise<void> {
    return this.database.execute(`VACUUM (SKIP_LOCKED) ${tables.join(', ')}`);
  }
}
