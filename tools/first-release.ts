import { execFile, execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

const COMMIT = '5dea186815e066a1319914364f00074c362b8ff6';
const ROOT = join(__dirname, '..');

/** Inside node_modules, where the build finds the dependencies that it leaves outside. */
const DIST = join(ROOT, 'node_modules/.cache/kessai', `release-${COMMIT.slice(0, 7)}`);
const SOURCES = ['apps', 'libs', 'tools', 'package.json', 'tsconfig.base.json'];

/** What this copy of the project lacks to build the first release, if anything. */
export function missingForFirstRelease(): string | undefined {
  if (spawnSync('git', ['cat-file', '-e', COMMIT], { cwd: ROOT }).status === 0) return undefined;
  return "the project's git history (git fetch --unshallow)";
}

/** A text file as the first release has it. */
export function releasedFile(path: string): string {
  return execFileSync('git', ['show', `${COMMIT}:${path}`], { cwd: ROOT, encoding: 'utf8' });
}

/** The `dist` folder of the first release, built from the history the first time. */
export async function firstRelease(): Promise<string> {
  const missing = missingForFirstRelease();
  if (missing) throw new Error(`Building the first release needs ${missing}.`);
  if (existsSync(DIST)) return DIST;
  const run = promisify(execFile);
  // esbuild ignores a tsconfig's paths for sources inside node_modules.
  const sources = mkdtempSync(join(tmpdir(), 'kessai-release-'));
  mkdirSync(dirname(DIST), { recursive: true });
  const staging = mkdtempSync(`${DIST}.new-`);
  try {
    await run('git', ['archive', '--output', join(sources, 'sources.tar'), COMMIT, ...SOURCES], {
      cwd: ROOT,
    });
    await run('tar', ['-xf', 'sources.tar'], { cwd: sources });
    symlinkSync(join(ROOT, 'node_modules'), join(sources, 'node_modules'));
    symlinkSync(staging, join(sources, 'dist'));
    await run(process.execPath, ['tools/build.mjs'], { cwd: sources });
    renameSync(staging, DIST);
  } catch (error) {
    // Another test file may have built it meanwhile.
    if (!existsSync(DIST)) throw error;
  } finally {
    for (const folder of [sources, staging]) rmSync(folder, { recursive: true, force: true });
  }
  return DIST;
}
