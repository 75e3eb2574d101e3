import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import { SetupError } from '../runtime/errors';
import { HeardClient } from './heard-client';
import { lacksTls, mayBeAboutTls } from './open-faults';
import { urlsToTry } from './tls-modes';

async function withClient(config: pg.ClientConfig, use: (client: pg.Client) => Promise<void>): Promise<void> {
  const client = new HeardClient(config);
  try {
    await client.connect();
    await use(client);
  } finally {
    await client.end();
  }
}

/** A pooler greets its clients with a process id of its own making. */
async function isPooled(client: pg.Client & { processID?: number }): Promise<boolean> {
  const { rows } = await client.query<{ pid: number }>('SELECT pg_backend_pid() AS pid');
  return rows[0]?.pid !== client.processID;
}

/** Whether each client finds its own mark again. Each asks twice, in case the pooler deals its connections in turn. */
async function keepSessions(clients: readonly pg.Client[]): Promise<boolean> {
  const marks = new Map(clients.map((client) => [client, randomUUID()]));
  for (const [client, mark] of marks) await client.query(`SET kessai.mark = '${mark}'`);
  for (const [client, mark] of [...marks].flatMap((entry) => [entry, entry])) {
    const { rows } = await client.query<{ mark: string | null }>(
      "SELECT current_setting('kessai.mark', true) AS mark",
    );
    if (rows[0]?.mark !== mark) return false;
  }
  return true;
}

/** Asked before any real setting is made, since such a pooler would pass those on to its other clients. */
function refuseSharedSessions(config: pg.ClientConfig): Promise<void> {
  return withClient(config, async (first) => {
    if (!(await isPooled(first))) return;
    await withClient(config, async (second) => {
      if (await keepSessions([first, second])) return;
      throw new SetupError(
        'DATABASE_URL leads to a pooler in transaction or statement mode, where a connection does not keep its settings. ' +
          'Give Kessai a pool in session mode (in PgBouncer, pool_mode=session), or connect to PostgreSQL directly.',
      );
    });
  });
}

/** Settles whether TLS is used and checks any pooler on the way. Gives the URL for every later connection. */
export async function firstContact(url: string, common: pg.ClientConfig): Promise<string> {
  const attempt = (connectionString: string): Promise<string> =>
    refuseSharedSessions({ ...common, connectionString }).then(() => connectionString);
  const [first, second] = urlsToTry(url);
  try {
    return await attempt(first);
  } catch (error) {
    if (second === undefined || !mayBeAboutTls(error)) throw error;
    return attempt(second).catch((later: unknown) => {
      throw lacksTls(later) ? error : later;
    });
  }
}
