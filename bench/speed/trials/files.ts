import { spawn } from 'node:child_process';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Input, RESULT_TOPICS } from '@kessai/contracts';
import { resultsInFolder } from '@kessai/statements';
import { DIST } from '@kessai/tools';
import { generateMarket, MARKET_DAY, type MarketDay, type MarketShape, scaled } from '../../market';
import { checkResults } from '../installation';
import { median, peakMegabytes, report, reportRatio, secondsSince, shown } from '../measure';
import type { Rig } from '../rig';
import { theUsualDay } from './market-day';

const ROUNDS = 3;

interface Run {
  readonly seconds: number;
  readonly megabytes: number;
}

/** With --state, so that commits and result files are synced to disk. */
async function runOn(messages: Iterable<Input>, folder: string): Promise<Run> {
  const input = join(folder, 'market.jsonl');
  await pipeline(function* () {
    for (const message of messages) yield `${JSON.stringify(message)}\n`;
  }, createWriteStream(input));

  const start = performance.now();
  const command = ['run', input, '--out', join(folder, 'out'), '--state', join(folder, 'state')];
  const run = spawn(process.execPath, [join(DIST, 'kessai.js'), ...command], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  let megabytes = 0;
  while (run.exitCode === null && run.signalCode === null) {
    megabytes = Math.max(megabytes, peakMegabytes(run.pid));
    await sleep(50);
  }
  if (run.exitCode !== 0) throw new Error(`kessai run ended with ${run.exitCode ?? run.signalCode}`);
  return { seconds: secondsSince(start), megabytes };
}

function* messagesOf(days: readonly MarketDay[]): Generator<Input> {
  for (const day of days) {
    yield* day.messages();
    yield day.close;
  }
}

/** One run takes the lead-in, and the one that is timed takes the day alone, as the services on Kafka do. */
async function runFiles(shape: MarketShape): Promise<Run> {
  const market = generateMarket(shape);
  const days = [...market.days()];
  const folder = mkdtempSync(join(tmpdir(), 'kessai-bench-'));
  try {
    await runOn([...market.reference, ...messagesOf(days.filter(({ isLeadIn }) => isLeadIn))], folder);
    const run = await runOn(messagesOf(days.filter(({ isLeadIn }) => !isLeadIn)), folder);
    await checkResults(market, resultsInFolder(join(folder, 'out')).results(RESULT_TOPICS));
    return run;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The day and ten times the day through `kessai run`, from start to exit. */
export async function files(rig: Rig): Promise<void> {
  const onKafka = await theUsualDay(rig);
  const runs: Run[] = [];
  for (let round = 0; round < ROUNDS; round += 1) runs.push(await runFiles(MARKET_DAY));
  const one = {
    seconds: median(runs.map((run) => run.seconds)),
    megabytes: median(runs.map((run) => run.megabytes)),
  };
  report('the day: seconds, peak MB', `${shown(one.seconds, 1)}, ${shown(one.megabytes)}`);
  reportRatio('against the services on Kafka', one.seconds / onKafka.seconds, 'at most', 1.5);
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
