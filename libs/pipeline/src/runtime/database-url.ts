import { EmbeddedPostgres } from '../embedded/embedded-postgres';
import type { Config } from './config';

/** Lends the URL of DATABASE_URL's server or, with none set, of an embedded one that is kept in `state` if given. */
export async function withDatabaseUrl<Value>(
  config: Config,
  state: string | undefined,
  use: (url: string) => Promise<Value>,
): Promise<Value> {
  if (config.DATABASE_URL !== undefined) return use(config.DATABASE_URL);
  const embedded = await EmbeddedPostgres.start({ folder: state });
  return use(embedded.url).finally(() => embedded.stop());
}
