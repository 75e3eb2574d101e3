import type { Service } from '@kessai/engine';
import type { IsoDate } from '@kessai/rules';
import { Database, type DatabaseAccess } from '../database/database';
import { Broker } from '../kafka/broker';
import { unreachable } from '../kafka/topics';
import { type Recovered, Recovery, type Substitutes } from '../recovery/recovery';
import type { Config } from '../runtime/config';
import { Context } from '../runtime/context';
import { createLogger } from '../runtime/logging';
import { prepareUpgrade, type Rehearsal, rehearseUpgrade, type UpgradePlan } from '../upgrade/rehearsal';
import { Verifier } from '../verify/verifier';

// A service's database and topics, for commands that work on them from outside it.

interface Installation {
  readonly config: Config;
  readonly databaseUrl: string;
}

function partsOf(
  service: Service,
  { config, databaseUrl }: Installation,
): { context: Context; access: DatabaseAccess } {
  const context = new Context(service, config, createLogger(config.KESSAI_LOG_LEVEL, 'stderr'));
  return { context, access: { url: databaseUrl, frozenAfterSeconds: 0 } };
}

/** Gives undefined, and does not call `use`, if the service has no tables in this database. */
export async function withVerifier<Value>(
  service: Service,
  installation: Installation & { readonly patienceSeconds: number },
  use: (verifier: Verifier) => Promise<Value>,
): Promise<Value | undefined> {
  const { context, access } = partsOf(service, installation);
  const broker = new Broker(context);
  const database = await Database.openExisting(context, access);
  if (!database) return undefined;
  try {
    await broker.log
      .bounds([broker.journal])
      .catch((error: unknown) => Promise.reject(unreachable(error, [broker.journal])));
    return await use(new Verifier(context, database, broker, installation.patienceSeconds * 1000));
  } finally {
    await Promise.all([broker.onApplicationShutdown(), database.onApplicationShutdown()]);
  }
}

/** Brings a database up to date though Kafka has lost some of its gap. Gives undefined if it was not behind. */
export async function recoverWith(
  service: Service,
  installation: Installation,
  substitutes: Substitutes,
): Promise<Recovered | undefined> {
  const { context, access } = partsOf(service, installation);
  const broker = new Broker(context);
  const database = await Database.open(context, access);
  try {
    await broker.createMissingTopics();
    return await new Recovery(context, database, broker).catchUpIfBehind(substitutes);
  } finally {
    await Promise.all([broker.onApplicationShutdown(), database.onApplicationShutdown()]);
  }
}

/** Migrates a service's schema, or only rehearses that and the corrections. Gives undefined if it has no tables. */
export async function upgradeService(
  service: Service,
  installation: Installation,
  { from, dryRun }: { readonly from?: IsoDate; readonly dryRun: boolean },
): Promise<Rehearsal | UpgradePlan | undefined> {
  const { context, access } = partsOf(service, installation);
  const database = await Database.openExisting(context, access);
  if (!database) return undefined;
  try {
    return await (dryRun ? rehearseUpgrade : prepareUpgrade)(context, database, from);
  } finally {
    await database.onApplicationShutdown();
  }
}
