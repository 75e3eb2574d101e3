import { INPUTS } from '@kessai/contracts';
import { NO_CLOCK } from '@kessai/engine';
import type { Instant } from '@kessai/rules';
import type { Database } from '../database/database';
import type { Positions } from '../database/entities';
import type { Session } from '../database/session';
import { recordTick } from '../evaluate/clock';
import { topicName } from '../kafka/topics';
import type { Context } from '../runtime/context';
import { borrowFacts, borrowWhatIsNew, openLender } from './borrow';

/** It has neither read anything nor found anything of its own to catch up with. */
async function isUntouched(session: Session): Promise<boolean> {
  const { untouched } = await session.row<{ untouched: boolean }>(
    `SELECT clock = 0 AND catch_up_to IS NULL AND NOT EXISTS (SELECT FROM fact_packs) AND NOT EXISTS (SELECT FROM ticks)
       AND NOT EXISTS (SELECT FROM offsets WHERE next > 0) AS untouched FROM state`,
  );
  return untouched;
}

/**
 * Gives a service that has never run the facts, offsets and clock of the one that it `startsFrom`, so that it lacks
 * nothing that Kafka has forgotten. On Kafka, that clock's time must wait for the ends of its `inputs`.
 */
export async function startFromLender(
  context: Context,
  database: Database,
  inputs?: Record<'inputStarts' | 'inputEnds', () => Promise<Positions>>,
): Promise<void> {
  const { service, config, logger } = context;
  const { startsFrom } = service;
  if (startsFrom === undefined || !(await isUntouched(database))) return;
  await database.transaction(async (session) => {
    await session.execute(
      'SET LOCAL idle_in_transaction_session_timeout = 0; SET LOCAL statement_timeout = 0',
    );
    await session.lock('ingest', 'alone');
    if (!(await isUntouched(session))) return;
    const lender = await openLender(session, startsFrom);
    if (!lender) {
      logger.info(`no tables of ${startsFrom} can be read here; starting from what the inputs still hold`);
      return;
    }

    // Offsets before facts: whatever the lender stores meanwhile is then read again, and not missed.
    const topics = [...service.topics, 'business-clock'].map((topic) => topicName(config, topic));
    await session.execute(
      `INSERT INTO offsets SELECT * FROM ${lender.schema}.offsets WHERE split_part(source, '/', 1) = ANY ($1)
       ON CONFLICT (source) DO UPDATE SET next = excluded.next`,
      [topics],
    );
    // The lender has read past the types that it does not keep.
    const intakes = [...service.intakes.values()];
    const reread = intakes.flatMap(({ isOwn, shelf }) =>
      isOwn ? topicName(config, INPUTS[shelf.type].topic) : [],
    );
    await session.execute(
      `UPDATE offsets SET next = least(next, value::bigint) FROM json_each_text($1)
       WHERE source = key AND split_part(source, '/', 1) = ANY ($2)`,
      [JSON.stringify((await inputs?.inputStarts()) ?? {}), reread],
    );
    const { time } = await session.row<{ time: Instant }>(
      `SELECT greatest(clock, (SELECT max(time) FROM ${lender.schema}.ticks)) AS time FROM ${lender.schema}.state`,
    );
    if (time !== NO_CLOCK) {
      await recordTick(session, time, (await inputs?.inputEnds()) ?? {});
      logger.info(`starting with the facts of ${startsFrom}`);
    }
    const lent = intakes.filter(({ isOwn }) => !isOwn);
    if (lent.length > 0) await borrowFacts(session, lender, lent);
    await borrowWhatIsNew(session, context);
  });
}
