import { spawn } from 'node:child_process';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { RESULT_TOPICS } from '@kessai/contracts';
import { resultsInFolder } from '@kessai/files';
import { DIST } from '@kessai/tools';
import { cleanPass, generateMarket, MARKET_DAY, type MarketShape, scaled } from '../../market';
import { checkResults } from '../installation';
import { peakMegabytes, report, reportRatio, secondsSince, shown } from '../measure';

async function runFiles(shape: MarketShape): Promise<{ seconds: number; megabytes: number }> {
  const market = generateMarket(shape);
  const folder = mkdtempSync(join(tmpdir(), 'kessai-bench-'));
  const [input, out, state] = [join(folder, 'market.jsonl'), join(folder, 'out'), join(folder, 'state')];
  try {
    await pipeline(function* () {
      for (const message of cleanPass(market)) yield `${JSON.stringify(message)}\n`;
    }, createWriteStream(input));

    const start = performance.now();
    // With --state, so that commits and result files are synced to disk.
    const run = spawn(
      process.execPath,
      [join(DIST, 'kessai.js'), 'run', input, '--out', out, '--state', state],
      {
        stdio: ['ignore', 'ignore', 'inherit'],
      },
    );
    let megabytes = 0;
    while (run.exitCode === null && run.signalCode === null) {
      megabytes = Math.max(megabytes, peakMegabytes(run.pid));
      await sleep(50);
    }
    const seconds = secondsSince(start);
    if (run.exitCode !== 0) throw new Error(`kessai run ended with ${run.exitCode ?? run.signalCode}`);
    await checkResults(market, resultsInFolder(out).results(RESULT_TOPICS));
    return { seconds, megabytes };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The day and ten times the day through `kessai run`, with their lead-in, from start to exit. */
export async function files(): Promise<void> {
  const one = await runFiles(MARKET_DAY);
  report('the day: seconds, peak MB', `${shown(one.seconds, 1)}, ${shown(one.megabytes)}`);
  for (const [name, change] of [
    ['every fail in one security', { oneSecurity: true }],
    ['every bond trade between one pair', { onePair: true }],
  ] as const) {
    const { seconds } = await runFiles({ ...MARKET_DAY, ...change });
    reportRatio(`${name}: ${shown(seconds, 1)} s`, seconds / one.seconds, 'at most', 2);
  }
  const ten = await runFiles(scaled(MARKET_DAY, 10));
  report('ten times the day: seconds, peak MB', `${shown(ten.seconds, 1)}, ${shown(ten.megabytes)}`);
  reportRatio('time', ten.seconds / one.seconds, 'at most', 11);
  reportRatio('memory', ten.megabytes / one.megabytes, 'at most', 2);
}
