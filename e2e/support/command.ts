import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FIRST_TOPICS, type Result, RESULT_TOPICS } from '@kessai/contracts';
import { DIST } from '@kessai/tools';

export const ROOT = join(__dirname, '../..');
export const EXAMPLE = join(ROOT, 'examples/fortnight');

export interface Finished {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export function startProgram(
  program: string,
  args: readonly string[],
  options: SpawnOptions = {},
): { child: ChildProcess; finished: Promise<Finished> } {
  const child = spawn(program, args, { ...options, env: { PATH: process.env.PATH, ...options.env } });
  const output = { stdout: '', stderr: '' };
  child.stdout?.setEncoding('utf8').on('data', (text: string) => (output.stdout += text));
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (output.stderr += text));
  return {
    child,
    finished: once(child, 'close').then(([status]) => ({ status: status as number | null, ...output })),
  };
}

/** `dist` is another build to run, such as `await firstRelease()`. */
type CommandOptions = SpawnOptions & { readonly dist?: string };

export function startKessai(
  args: readonly string[],
  { dist = DIST, ...options }: CommandOptions = {},
): ReturnType<typeof startProgram> {
  return startProgram(process.execPath, [join(dist, 'kessai.js'), ...args], options);
}

/** Runs the built command to its end. */
export function kessai(args: readonly string[], options?: CommandOptions): Promise<Finished> {
  return startKessai(args, options).finished;
}

/** The first release writes no file for a later topic. */
export function readResults(folder: string): Result[] {
  const pathOf = (topic: string): string => join(folder, `${topic}.jsonl`);
  return RESULT_TOPICS.filter((topic) => FIRST_TOPICS.includes(topic) || existsSync(pathOf(topic))).flatMap(
    (topic) =>
      readFileSync(pathOf(topic), 'utf8')
        .split('\n')
        .filter((line) => line !== '')
        .map((line) => JSON.parse(line) as Result),
  );
}

/** A temporary folder for one test file. */
export class Scratch {
  readonly folder = mkdtempSync(join(tmpdir(), 'kessai-test-'));
  private made = 0;

  /** A path that nothing has used. */
  path(name = 'folder'): string {
    return join(this.folder, `${(this.made += 1)}-${name}`);
  }

  jsonLines(lines: readonly (object | string)[]): string {
    const path = this.path('input.jsonl');
    writeFileSync(
      path,
      lines.map((line) => `${typeof line === 'string' ? line : JSON.stringify(line)}\n`).join(''),
    );
    return path;
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
