import { existsSync } from 'node:fs';
import { type Config, readConfig, SetupError, withDatabaseUrl } from '@kessai/pipeline';

export const STATE_OPTION = [
  '--state <folder>',
  'with no DATABASE_URL: where serve or run kept its embedded database',
] as const;

/** Lends the Kafka and the database that the services run on. */
export function withInstallation<Value>(
  state: string | undefined,
  use: (installation: { config: Config; databaseUrl: string }) => Promise<Value>,
): Promise<Value> {
  const config = readConfig();
  if (config.DATABASE_URL === undefined && (state === undefined || !existsSync(state)))
    throw new SetupError(
      "Set DATABASE_URL to the services' database, or give the folder that serve or run kept with --state.",
    );
  return withDatabaseUrl(config, state, (databaseUrl) => use({ config, databaseUrl }));
}
