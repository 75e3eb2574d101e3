import type { Result } from '@kessai/contracts';
import { type IsoDate, tokyoDate } from '@kessai/rules';
import type { Database } from '../database/database';
import type { State } from '../database/entities';
import { Evaluator } from '../evaluate/evaluator';
import { horizonOf } from '../horizon/stored-horizon';
import { JOURNAL, readOutbox } from '../relay/outbox';
import type { Context } from '../runtime/context';
import { SetupError } from '../runtime/errors';
import { withheldPayments } from './record';

export interface UpgradePlan {
  /** False if the books already follow this release's rules. */
  readonly isDue: boolean;
  /** The operator's first date to be corrected. */
  readonly from: IsoDate | undefined;
  /** Nothing before this day is corrected, since the horizon has frozen it. */
  readonly frozenBefore: IsoDate | undefined;
  readonly postedOn: IsoDate;
}

/** What an upgrade would do. */
export interface Rehearsal extends UpgradePlan {
  /** In order. */
  readonly published: readonly Result[];
  readonly withheld: readonly { readonly id: string; readonly delta: string }[];
}

function planIn(state: State): UpgradePlan {
  return {
    isDue: Boolean(state.upgrade),
    from: state.correctedFrom ?? undefined,
    frozenBefore: horizonOf(state)?.frozenBefore,
    postedOn: tokyoDate(state.clock),
  };
}

/** Unfinished work is finished under the new rules, and what is the rules' doing could not be told from the rest. */
async function refuseUnfinishedWork(database: Database, name: string): Promise<void> {
  const { upgrade } = await database.state();
  if (upgrade === null || upgrade?.stage === 'reopening' || upgrade?.stage === 'correcting') return;
  if ((await database.rows('SELECT FROM queue UNION ALL SELECT FROM changes LIMIT 1')).length === 0) return;
  throw new SetupError(
    `${name} was stopped with work unfinished, so no first date can be kept to. Let the earlier release finish it, ` +
      'with no new input, or leave out --from.',
  );
}

/** Migrates the schema and notes the first date to be corrected. With none given, any that was noted stays. */
export async function prepareUpgrade(
  context: Context,
  database: Database,
  from: IsoDate | undefined,
): Promise<UpgradePlan> {
  const { name } = context.service;
  if (from !== undefined) await refuseUnfinishedWork(database, name);
  await database.migrate(context);
  return database.transaction(async (session) => {
    await session.lock('evaluate', 'alone');
    const { upgrade, correctedFrom } = await session.state();
    if (upgrade && from !== undefined && from !== correctedFrom) {
      if (upgrade.stage === 'correcting')
        throw new SetupError(
          `${name} has begun to publish its corrections, so it is too late to name a first date. Leave out --from.`,
        );
      await session.updateState({ correctedFrom: from });
    }
    return planIn(await session.state());
  });
}

/** Goes through the whole upgrade in a transaction that is rolled back. */
export function rehearseUpgrade(
  context: Context,
  real: Database,
  from: IsoDate | undefined,
): Promise<Rehearsal> {
  return real.rehearse(async (database) => {
    const plan = await prepareUpgrade(context, database, from);
    if (!plan.isDue) return { ...plan, published: [], withheld: await withheldPayments(database) };
    if ((await database.state()).catchUpTo)
      throw new SetupError(
        `${context.service.name} is still catching up with Kafka. Let it finish, with the release that began it.`,
      );
    await database.execute('DELETE FROM outbox');
    const evaluator = new Evaluator(context, database);
    while ((await database.state()).upgrade) await evaluator.step();
    const published = (await readOutbox(database)).flatMap(({ topic, body }) =>
      topic === JOURNAL ? [] : (JSON.parse(body) as Result),
    );
    return { ...plan, published, withheld: await withheldPayments(database) };
  });
}
