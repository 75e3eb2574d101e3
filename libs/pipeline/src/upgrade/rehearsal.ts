import type { Result } from '@kessai/contracts';
import type { IsoDate } from '@kessai/rules';
import type { Database } from '../database/database';
import { Evaluator } from '../evaluate/evaluator';
import { JOURNAL, readOutbox } from '../relay/outbox';
import type { Context } from '../runtime/context';
import { SetupError } from '../runtime/errors';
import { withheldPayments } from './record';

/** What an upgrade would do. */
export interface Rehearsal {
  /** False if the books already follow this release's rules. */
  readonly isDue: boolean;
  /** In order. */
  readonly published: readonly Result[];
  readonly withheld: readonly { readonly id: string; readonly delta: string }[];
}

/** Migrates the schema and notes the first date to be corrected. Says whether corrections are due. */
export async function prepareUpgrade(
  context: Context,
  database: Database,
  from: IsoDate | undefined,
): Promise<boolean> {
  await database.migrate(context);
  return database.transaction(async (session) => {
    await session.lock('evaluate', 'alone');
    const { upgrade } = await session.state();
    if (upgrade && upgrade.stage !== 'correcting') await session.updateState({ correctedFrom: from ?? null });
    else if (upgrade && from !== undefined) {
      throw new SetupError(
        `${context.service.name} has begun to publish its corrections, so it is too late to name a first date. Leave out --from.`,
      );
    }
    return Boolean(upgrade);
  });
}

/** Goes through the whole upgrade in a transaction that is rolled back. */
export function rehearseUpgrade(
  context: Context,
  real: Database,
  from: IsoDate | undefined,
): Promise<Rehearsal> {
  return real.rehearse(async (database) => {
    const isDue = await prepareUpgrade(context, database, from);
    if (!isDue) return { isDue, published: [], withheld: await withheldPayments(database) };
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
    return { isDue, published, withheld: await withheldPayments(database) };
  });
}
