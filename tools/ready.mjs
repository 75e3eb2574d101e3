// Installs the dependencies if they are missing or out of date, then builds. Needs nothing but Node.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const INSTALLED = 'node_modules/.package-lock.json';

// npm may write the two lock files of one install in either order.
const GRACE_MILLISECONDS = 2_000;

const isInstalled =
  existsSync(INSTALLED) &&
  existsSync('node_modules/esbuild') &&
  statSync(INSTALLED).mtimeMs + GRACE_MILLISECONDS >= statSync('package-lock.json').mtimeMs;

if (!isInstalled) {
  console.error('Installing the dependencies…');
  const install = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  const { status } = spawnSync(install, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

await import('./build.mjs');
