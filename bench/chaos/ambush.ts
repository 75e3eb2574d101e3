import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from 'pg';
import { schemaOf } from '@kessai/pipeline';
import type { Cluster } from './cluster';

const LONGEST_WATCH_MILLISECONDS = 12_000;

/** Less than the relay's lease, so that the replica that comes for the lock is the one that sent the batch. */
const LONGEST_HOLD_MILLISECONDS = 3_000;

async function finds(client: Client, sql: string): Promise<boolean> {
  return (await client.query(sql)).rows.length > 0;
}

/** If a batch is on its way to Kafka, takes the relay's row and holds it until the relay comes back for it. */
async function holdRelay(client: Client, service: string): Promise<boolean> {
  const schema = schemaOf(service);
  const inFlight = `SELECT FROM ${schema}.outbox WHERE batch IS NOT NULL`;
  if (!(await finds(client, inFlight))) return false;
  await client.query('BEGIN');
  const isHeld =
    (await finds(client, `SELECT FROM ${schema}.relay FOR UPDATE SKIP LOCKED`)) &&
    (await finds(client, inFlight));
  const blocked = 'SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY (pg_blocking_pids(pid))';
  for (const deadline = Date.now() + LONGEST_HOLD_MILLISECONDS; isHeld && Date.now() < deadline;) {
    if (await finds(client, blocked)) return true;
    await sleep(20);
  }
  await client.query('ROLLBACK');
  return false;
}

/**
 * Kills a service after its relay has sent a batch and before the database has heard so. That is the moment at
 * which an outbox doubles messages, and it is too short for a kill at random to hit often. Both replicas go, since
 * either may be the sender. Gives the service, or undefined if none sent anything in time.
 */
export function killAfterSending(
  cluster: Cluster,
  services: readonly string[],
  stop: AbortSignal,
): Promise<string | undefined> {
  return cluster.databases.onPrimary(async (client) => {
    for (const deadline = Date.now() + LONGEST_WATCH_MILLISECONDS; Date.now() < deadline;) {
      for (const service of services) {
        if (!(await holdRelay(client, service))) continue;
        const replicas = cluster.replicas.filter(({ name }) => name === service);
        await Promise.all(replicas.map((replica) => replica.end('SIGKILL')));
        return service;
      }
      await sleep(25, undefined, { signal: stop });
    }
    return undefined;
  });
}
