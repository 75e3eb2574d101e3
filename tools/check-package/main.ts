// Installs the package in a temporary folder and uses it there: from `npm pack` or, with --git, from the last commit.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { INPUTS, RESULTS } from '@kessai/contracts';
import { CONSUMER, CONSUMER_PRINTS } from './consumer';

const ROOT = join(__dirname, '../..');

const MAY_SHIP =
  /^(LICENSE|README\.md|package\.json|asyncapi\.yaml|dist\/.*\.(js|d\.ts)|(docs|examples|schemas)\/.*)$/;
const MUST_NOT_SHIP = /\.spec\.|kessai-out/;

function run(folder: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function pack(folder: string): string {
  run(ROOT, 'npm', 'pack', '--loglevel=error', '--pack-destination', folder);
  const [tarball = ''] = readdirSync(folder);
  return join(folder, tarball);
}

function install(folder: string, source: string): void {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error', source);
}

function checkFiles(folder: string): void {
  const installed = join(folder, 'node_modules/kessai');
  const files = readdirSync(installed, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(installed, join(entry.parentPath, entry.name)))
    .filter((path) => !path.startsWith('node_modules/'));
  const stray = files.filter((path) => !MAY_SHIP.test(path) || MUST_NOT_SHIP.test(path));
  assert.deepEqual(stray, [], 'These files do not belong in the package');
  const aliased = files.filter(
    (path) => path.startsWith('dist/') && /['"]@kessai\//.test(readFileSync(join(installed, path), 'utf8')),
  );
  assert.deepEqual(aliased, [], 'These files import an alias that only the repository knows');

  const load = createRequire(join(folder, 'package.json'));
  const schemas = Object.keys({ ...INPUTS, ...RESULTS }).map((type) => `schemas/${type}.json`);
  for (const path of ['asyncapi.yaml', ...schemas]) load.resolve(`kessai/${path}`);
}

function checkExample(folder: string): void {
  const kessai = join(folder, 'node_modules/.bin/kessai');
  assert.match(run(folder, kessai, 'run', 'node_modules/kessai/examples/fortnight'), /Needs action/);
  const explained = run(folder, kessai, 'explain', 'delay-compensation/2026-04-28/D-1002/TANUKI/JSCC');
  assert.match(explained, /2,501 → 2,510/);
}

function checkConsumers(folder: string): void {
  for (const name of ['required.cts', 'imported.mts', 'bundled.ts'])
    writeFileSync(join(folder, name), CONSUMER);
  const tsc = [require.resolve('typescript/bin/tsc'), '--strict', '--target', 'es2022'];
  const compile = (...args: string[]): unknown =>
    execFileSync(process.execPath, [...tsc, ...args], { cwd: folder, stdio: 'inherit' });
  compile('--module', 'node16', '--moduleResolution', 'node16', 'required.cts', 'imported.mts');
  compile('--module', 'esnext', '--moduleResolution', 'bundler', '--noEmit', 'bundled.ts');
  buildSync({
    absWorkingDir: folder,
    entryPoints: ['bundled.ts'],
    bundle: true,
    platform: 'node',
    outdir: '.',
  });
  for (const program of ['required.cjs', 'imported.mjs', 'bundled.js']) {
    assert.equal(run(folder, process.execPath, program), CONSUMER_PRINTS);
  }
}

const { values } = parseArgs({ options: { git: { type: 'boolean' } } });
const folder = mkdtempSync(join(tmpdir(), 'kessai-package-'));
try {
  install(folder, values.git ? `git+${pathToFileURL(ROOT).href}` : pack(folder));
  console.log(`It installs from ${values.git ? 'a git URL' : 'its tarball'}.`);
  checkFiles(folder);
  console.log('It holds the right files.');
  checkExample(folder);
  console.log('Its command runs the example.');
  checkConsumers(folder);
  console.log('Its rules and contracts work, with their types, from require, import and a bundler.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
