import { chmodSync, existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { freePort, GuardedProcess } from '@kessai/pipeline';
import { waitFor } from '@kessai/tools';
import type { Scratch } from './command';

/** Debian puts it in /usr/sbin, which is not on an ordinary user's PATH. */
export const PGBOUNCER = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'pgbouncer'))
  .find(existsSync);

export interface Pooler {
  /** A database's URL, changed to go through the pooler. */
  through(url: string): string;
  stop(): Promise<void>;
}

/** PgBouncer on loopback, before every database of the server at a URL. */
export async function startPgBouncer(
  scratch: Scratch,
  serverUrl: string,
  settings: Record<string, string | number>,
): Promise<Pooler> {
  const { hostname, port: serverPort, username, password } = new URL(serverUrl);
  const [file, users, port] = [scratch.path('pgbouncer.ini'), scratch.path('users.txt'), await freePort()];
  const own = { listen_addr: '127.0.0.1', listen_port: port, unix_socket_dir: '' };
  const lines = Object.entries({ ...own, auth_type: 'scram-sha-256', auth_file: users, ...settings }).map(
    ([name, value]) => `${name} = ${value}`,
  );
  writeFileSync(users, `"${username}" "${password}"\n`);
  writeFileSync(
    file,
    ['[databases]', `* = host=${hostname} port=${serverPort}`, '[pgbouncer]', ...lines, ''].join('\n'),
  );
  chmodSync(scratch.folder, 0o711);
  const pooler = new GuardedProcess({
    program: PGBOUNCER ?? 'pgbouncer',
    args: [file],
    // It refuses to run as root.
    user: process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined,
    stopSignal: 'SIGKILL',
  });
  await waitFor('PgBouncer', () => !pooler.isRunning || pooler.output.includes('process up'), { every: 20 });
  if (!pooler.isRunning) throw new Error(`PgBouncer did not start:\n${pooler.output}`);
  return { through: (url) => url.replace(`:${serverPort}/`, `:${port}/`), stop: () => pooler.stop() };
}
