import { copyFile, mkdir, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Client } from 'pg';

const SLOT = 'standby';

/** The standby streams the log that it needs; only the history of the timelines is taken from pg_wal. */
const LEFT_OUT =
  /^(postmaster\.|pg_replslot\/|pg_wal\/[0-9A-F]{24}|pg_wal\/archive_status\/)|pg_internal\.init$/;

function unlessGone(error: NodeJS.ErrnoException): never[] {
  if (error.code !== 'ENOENT') throw error;
  return [];
}

/** Files come and go while the server runs, and replaying the log makes up for it. */
async function copyLiveFolder(from: string, to: string, within = ''): Promise<void> {
  await mkdir(join(to, within));
  for (const entry of await readdir(join(from, within), { withFileTypes: true }).catch(unlessGone)) {
    const name = join(within, entry.name);
    if (LEFT_OUT.test(name)) continue;
    if (entry.isDirectory()) await copyLiveFolder(from, to, name);
    else await copyFile(join(from, name), join(to, name)).catch(unlessGone);
  }
}

/** What `pg_basebackup --write-recovery-conf` does. The embedded PostgreSQL comes without it. */
export async function backUpAsStandby(
  client: Client,
  primary: { url: string; dataFolder: string },
  to: string,
): Promise<void> {
  await client.query('SELECT pg_create_physical_replication_slot($1, true)', [SLOT]);
  await client.query(`SELECT pg_backup_start('standby', fast => true)`);
  await copyLiveFolder(primary.dataFolder, to);
  const { rows } = await client.query<{ labelfile: string }>('SELECT labelfile FROM pg_backup_stop(false)');
  await writeFile(join(to, 'backup_label'), rows[0]?.labelfile ?? '');
  await writeFile(join(to, 'standby.signal'), '');
  await writeFile(
    join(to, 'postgresql.auto.conf'),
    `primary_conninfo = '${primary.url}'\nprimary_slot_name = '${SLOT}'\nwal_retrieve_retry_interval = 500ms\n`,
  );
}
