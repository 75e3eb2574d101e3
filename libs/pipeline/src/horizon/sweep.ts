import type { Horizon } from '@kessai/engine';
import type { IsoDate } from '@kessai/rules';
import type { Session } from '../database/session';
import type { StoredStacks } from '../storage/stacks';

/** How far through a table, by age and then by number, a sweep has come. */
export interface Bookmark {
  readonly day: IsoDate;
  readonly number: number;
}

export const FROM_THE_START: Bookmark = { day: '', number: 0 };

export interface Cut {
  readonly next: Bookmark;
  /** What the archive must hold first, as lines of JSON. */
  readonly records: readonly string[];
  /** Undefined if all that it looked at must stay. */
  readonly carryOut?: () => Promise<void>;
}

/** One pass over a table for what the horizon has left behind. What must stay is looked at again by the next. */
export interface Sweep {
  readonly name: string;
  /** Writes nothing. Gives undefined at the end. */
  plan(session: Session, stacks: StoredStacks, horizon: Horizon, after: Bookmark): Promise<Cut | undefined>;
}

/** The next rows that ended before the cut, each with its bookmark. */
export function dueRows<Row>(
  session: Session,
  { table, number, most, columns = [] }: { table: string; number: string; most: number; columns?: string[] },
  horizon: Horizon,
  after: Bookmark,
): Promise<(Row & Bookmark)[]> {
  return session.rows(
    `SELECT ${['last_day AS day', `${number} AS number`, ...columns].join(', ')} FROM ${table}
     WHERE (last_day, ${number}) > ($1, $2) AND last_day < $3 ORDER BY last_day, ${number} LIMIT $4`,
    [after.day, after.number, horizon.cutBefore, most],
  );
}
