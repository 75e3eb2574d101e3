import type { Logger } from '../../runtime/logging';
import type { Database } from '../database';
import type { Session } from '../session';
import { OLD_TABLES, type OldTable } from './format-1-rows';

const PROGRESS_MILLISECONDS = 2_000;

/** The others are moved with its help, so it goes last. */
const LAST_TO_GO = 'format_1_listings';

/** Null once the table is dropped. */
async function pagesIn(session: Session, table: string): Promise<number | null> {
  const { pages } = await session.row<{ pages: number | null }>(
    `SELECT pg_relation_size(to_regclass($1)) / current_setting('block_size')::bigint AS pages`,
    [table],
  );
  return pages;
}

/** Moves the next pages that have rows. Gives the page to go on from and the share that is done, or nothing at the end. */
async function movePages(
  session: Session,
  table: OldTable,
  page: number,
): Promise<{ next: number; share: number } | undefined> {
  // Looking for the first row crosses all the pages that have been emptied.
  await session.execute('SET LOCAL statement_timeout = 0');
  await session.lock('migration', 'alone');
  const name = `format_1_${table.name}`;
  const pages = await pagesIn(session, name);
  if (pages === null) return undefined;
  const [first] = await session.rows<{ ctid: string }>(
    `SELECT ctid FROM ${name} WHERE ctid >= $1::tid LIMIT 1`,
    [`(${page},0)`],
  );
  if (!first) {
    // Only an empty table is dropped, whatever may have moved its rows about.
    if (page > 0) return { next: 0, share: 1 };
    await session.execute(`DROP TABLE ${name}`);
    return undefined;
  }
  const from = parseInt(first.ctid.slice(1), 10);
  const next = from + table.pages;
  await table.move(
    session,
    `WITH taken AS (DELETE FROM ${name} WHERE ctid >= '(${from},0)' AND ctid < '(${next},0)' RETURNING *)`,
  );
  return { next, share: Math.min(1, next / pages) };
}

/**
 * Empties the tables that format 2 set aside. Each transaction deletes just the rows that it has moved, so a kill
 * loses nothing and the next start goes on from there. Replicas that start together take turns.
 */
export async function moveFormat1(database: Database, logger: Logger): Promise<void> {
  if ((await pagesIn(database, LAST_TO_GO)) === null) return;
  let shownAt = -Infinity;
  for (const [index, table] of OLD_TABLES.entries()) {
    for (let page = 0; ;) {
      const moved = await database.transaction((session) => movePages(session, table, page));
      if (!moved) break;
      page = moved.next;
      if (performance.now() - shownAt < PROGRESS_MILLISECONDS) continue;
      shownAt = performance.now();
      const step = `step ${index + 1} of ${OLD_TABLES.length} (${table.name})`;
      logger.warn(`migrating to format 2: ${step}, ${Math.floor(100 * moved.share)}%`);
    }
  }
  await database.transaction(async (session) => {
    await session.lock('migration', 'alone');
    await session.execute(`DROP TABLE IF EXISTS ${LAST_TO_GO}`);
  });
  if (shownAt !== -Infinity) logger.warn('migrated to format 2');
}
