import { column, integers, texts } from '../database/columns';
import { SLOTS } from '../storage/keys';
import { dueRows, type Sweep } from './sweep';

const READERS = { table: 'readers', number: 'entry', most: 1_000 };

const FORGET = `
  WITH judged AS (
    SELECT row, cardinality(reads) AS held, ARRAY(
      SELECT read FROM unnest(reads) AS read WHERE EXISTS (SELECT FROM units WHERE number = read / ${SLOTS} OFFSET 0)) AS kept
    FROM unnest(${texts('$1')}, ${integers('$2')}) AS due (day, due_entry),
      LATERAL (SELECT ctid AS row, reads FROM readers WHERE last_day = day AND entry = due_entry OFFSET 0) AS found),
  emptied AS (DELETE FROM readers WHERE ctid = ANY (ARRAY(SELECT row FROM judged WHERE kept = '{}')))
  UPDATE readers SET reads = kept FROM judged WHERE ctid = row AND kept <> '{}' AND cardinality(kept) < held`;

/** Forgets what was read by units that have been cut. */
export const sweepReaders: Sweep = {
  name: 'readers',
  async plan(session, _stacks, horizon, after) {
    const due = await dueRows(session, READERS, horizon, after);
    const next = due.at(-1);
    const carryOut = (): Promise<void> =>
      session.execute(FORGET, [column(due, ({ day }) => day), column(due, ({ number }) => number)]);
    return next && { next, records: [], carryOut };
  },
};
