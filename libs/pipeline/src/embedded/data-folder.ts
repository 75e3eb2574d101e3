import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  lchownSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { cp } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { describeError, SetupError } from '../runtime/errors';
import { POSTGRES_USER } from './postgres-programs';

export const SUPERUSER = 'kessai';
const PASSWORD_FILE = 'kessai-password';

/** Nothing of the user's locale, zone or PG* variables may reach the server. */
export const POSTGRES_ENVIRONMENT = {
  PATH: process.env.PATH,
  SystemRoot: process.env.SystemRoot,
  LC_ALL: 'C',
  TZ: 'UTC',
};

/** PostgreSQL insists on owning its folder and on keeping others out, which a copied or restored one may not do. */
function handOver(folder: string): void {
  chmodSync(folder, 0o700);
  if (!POSTGRES_USER || statSync(folder).uid === POSTGRES_USER.uid) return;
  for (const name of [...readdirSync(folder, { recursive: true, encoding: 'utf8' }), '.']) {
    lchownSync(join(folder, name), POSTGRES_USER.uid, POSTGRES_USER.gid);
  }
}

async function initialise(programs: string, scratch: string): Promise<string> {
  const home = join(scratch, 'initdb');
  const [data, passwordFile] = [join(home, 'data'), join(home, PASSWORD_FILE)];
  mkdirSync(home);
  writeFileSync(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600 });
  handOver(home);
  const options = ['--encoding=UTF8', '--locale=C', '--auth=scram-sha-256', '--no-sync', '--no-instructions'];
  await promisify(execFile)(
    join(programs, 'initdb'),
    [...options, '-U', SUPERUSER, `--pwfile=${passwordFile}`, '-D', data],
    {
      cwd: home,
      env: POSTGRES_ENVIRONMENT,
      ...POSTGRES_USER,
    },
  ).catch((error: unknown) => {
    throw new SetupError(`Cannot set up the embedded PostgreSQL: ${describeError(error)}`);
  });
  renameSync(passwordFile, join(data, PASSWORD_FILE));
  return data;
}

/** Appears under its name whole or not at all, so neither a crash nor a second run can leave half of one. */
async function install(fresh: string, data: string, programs: string): Promise<void> {
  mkdirSync(dirname(data), { recursive: true });
  const staging = mkdtempSync(`${data}.new-`);
  try {
    await cp(fresh, staging, { recursive: true });
    handOver(staging);
    const sync = { cwd: staging, env: POSTGRES_ENVIRONMENT, ...POSTGRES_USER };
    await promisify(execFile)(join(programs, 'initdb'), ['--sync-only', '-D', pathFromInside(staging)], sync);
    renameSync(staging, data);
  } catch (error) {
    if (!existsSync(join(data, PASSWORD_FILE))) throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/**
 * How a program started in a folder can name it. "nobody" may be barred from the folders above, as under /root,
 * but Linux lets a process reach its own working folder directly.
 */
export function pathFromInside(folder: string): string {
  return POSTGRES_USER && process.platform === 'linux' ? '/proc/self/cwd' : folder;
}

/** A data folder, made if need be: `kept`, or a throwaway one in `scratch`. */
export async function prepareDataFolder(
  programs: string,
  scratch: string,
  kept: string | undefined,
): Promise<{ data: string; password: string }> {
  const data = kept ?? (await initialise(programs, scratch));
  try {
    if (!existsSync(data)) await install(await initialise(programs, scratch), data, programs);
    const password = readFileSync(join(data, PASSWORD_FILE), 'utf8');
    handOver(data);
    return { data, password };
  } catch (error) {
    throw new SetupError(
      `Cannot keep a database in ${data}: ${describeError(error)}. Choose another folder.`,
    );
  }
}
