import { execFile, type ExecFileException } from 'node:child_process';
import { createWriteStream } from 'node:fs';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { SERVICE_NAMES } from '@kessai/cli';
import { RESULT_TOPICS } from '@kessai/contracts';
import { schemaOf } from '@kessai/pipeline';
import { DIST } from '@kessai/tools';
import { cleanPass, type Market } from '../market';
import type { Cluster } from './cluster';
import type { Published } from './verdict';

function parseLines(text: string): Published[] {
  return text.split('\n').flatMap((line) => (line === '' ? [] : [JSON.parse(line) as Published]));
}

/** The last revision that the services made of each result, which the topics alone could not show to be missing. */
export function revisionsMade(cluster: Cluster): Promise<Map<string, number>> {
  const sql = SERVICE_NAMES.map(
    (name) => `SELECT id, revision FROM ${schemaOf(name)}.results WHERE revision > 0`,
  );
  return cluster.databases.onPrimary(async (client) => {
    const { rows } = await client.query<{ id: string; revision: number }>(sql.join(' UNION ALL '));
    return new Map(rows.map(({ id, revision }) => [id, revision]));
  });
}

function* linesOf(market: Market): Generator<string> {
  for (const message of cleanPass(market)) yield `${JSON.stringify(message)}\n`;
}

/** The results of `kessai run` on the same market, in order and with no fault. */
export async function undisturbedRun(market: Market, stop: AbortSignal): Promise<Published[]> {
  const folder = await mkdtemp(join(tmpdir(), 'kessai-chaos-'));
  try {
    const [input, out] = [join(folder, 'market.jsonl'), join(folder, 'out')];
    await pipeline(linesOf(market), createWriteStream(input));
    const until = [...market.days()].at(-1)?.close.time ?? '';
    const command = [join(DIST, 'kessai.js'), 'run', input, '--until', until, '--out', out];
    await promisify(execFile)(process.execPath, command, { signal: stop });
    const texts = await Promise.all(
      RESULT_TOPICS.map((topic) => readFile(join(out, `${topic}.jsonl`), 'utf8')),
    );
    return texts.flatMap(parseLines);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** What `kessai verify` has to say, unless it finds all in order. */
export function verifyCommand({ environment }: Cluster, stop: AbortSignal): Promise<string[]> {
  const command = [join(DIST, 'kessai.js'), 'verify'];
  return promisify(execFile)(process.execPath, command, {
    env: environment,
    signal: stop,
    maxBuffer: 2 ** 28,
  }).then(
    () => [],
    ({ code, stdout = '', stderr = '' }: ExecFileException) => {
      stop.throwIfAborted();
      return [`kessai verify exited with ${code}:\n${(stdout + stderr).slice(0, 2_000)}`];
    },
  );
}
