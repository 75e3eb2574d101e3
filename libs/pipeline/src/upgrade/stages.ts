import type { InputMessage } from '@kessai/contracts';
import { file, NO_CLOCK, type Opening } from '@kessai/engine';
import type { State, UpgradeState } from '../database/entities';
import type { Session } from '../database/session';
import type { Context } from '../runtime/context';
import { recordChanges } from '../storage/changes';
import { packsAfter } from '../storage/fact-packs';
import { borrowWhatIsNew } from './borrow';
import { reportWithheld } from './record';

// A format whose rules correct earlier results has the stored books evaluated again, with the clock standing still and
// newer facts unseen, so that every difference is the rules' doing:
//   finishing   what the earlier release had stored and not yet evaluated
//   reopening   the units that the stored facts open under the new rules
//   correcting  every unit

/** Takes all the facts stored so far into the upgrade, as work that it must finish first. */
export async function takeIntoUpgrade(session: Session, upgrade: UpgradeState): Promise<void> {
  await session.lock('ingest', 'alone');
  await session.execute('UPDATE changes SET from_outside = false WHERE from_outside');
  const { lastBatch } = await session.row<{ lastBatch: number }>(
    `SELECT nextval('fact_batches') AS "lastBatch"`,
  );
  const stage = upgrade.stage === 'due' ? 'finishing' : upgrade.stage;
  await session.updateState({ upgrade: { ...upgrade, stage, lastBatch } });
}

/** Call it once the schema is migrated, before any input is taken. */
export async function beginUpgrade(session: Session): Promise<void> {
  if ((await session.state()).upgrade?.stage !== 'due') return;
  await session.lock('evaluate', 'alone');
  const { upgrade } = await session.state();
  if (upgrade?.stage === 'due') await takeIntoUpgrade(session, upgrade);
}

/** Gives the last pack that it went through, if there was one. */
async function reopenPacks(
  session: Session,
  { service }: Context,
  after: number,
): Promise<number | undefined> {
  const page = await packsAfter(session, after);
  const opened: Opening[] = [];
  for (const { body } of page?.facts ?? []) {
    const message = JSON.parse(body) as InputMessage;
    const intake = service.intakes.get(message.type);
    for (const opening of (intake && file(intake, message, NO_CLOCK, body))?.opens() ?? [])
      opened.push(opening);
  }
  // They wait for the last stage, so that each finds the notes of all the others.
  await recordChanges(session, { fromOutside: false, opened });
  return page?.lastPack;
}

/** Takes the next step. Call it with the `evaluate` lock, alone, and no unit queued. */
export async function advanceUpgrade(session: Session, context: Context, state: State): Promise<void> {
  const { logger } = context;
  const { upgrade } = state;
  if (!upgrade) return;
  if (upgrade.stage === 'correcting') {
    await session.updateState({ upgrade: null });
    await reportWithheld(session, context, state, upgrade.format);
    logger.info(`the stored books follow the rules of format ${upgrade.format}`);
    return;
  }
  if (upgrade.stage === 'finishing') await borrowWhatIsNew(session, context, upgrade.format);
  const lastPack = await reopenPacks(session, context, upgrade.lastPack ?? 0);
  if (lastPack !== undefined)
    return session.updateState({ upgrade: { ...upgrade, stage: 'reopening', lastPack } });

  logger.warn(`correcting the stored books${state.correctedFrom ? ` from ${state.correctedFrom}` : ''}`);
  await session.execute('SET LOCAL statement_timeout = 0');
  await session.execute('INSERT INTO queue SELECT unit FROM units ON CONFLICT DO NOTHING');
  await session.updateState({ upgrade: { ...upgrade, stage: 'correcting' } });
}
