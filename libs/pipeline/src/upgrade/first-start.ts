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
 * nothing that Kafka has forgotten. `inputEnds` are how far its inputs reach, which that clock's time must wait for.
 */
export async function startFromLender(
  context: Context,
  database: Database,
  inputEnds: () => Promise<Positions>,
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
    const { time } = await session.row<{ time: Instant }>(
      `SELECT greatest(clock, (SELECT max(time) FROM ${lender.schema}.ticks)) AS time FROM ${lender.schema}.state`,
    );
    if (time !== NO_CLOCK) {
      await recordTick(session, time, await inputEnds());
      logger.info(`starting with the facts of ${startsFrom}`);
    }
    await borrowFacts(session, lender, [...service.intakes.values()]);
    await borrowWhatIsNew(session, context);
  });
}
