// Runs the services under load and faults on servers of its own, then audits what they published.
import { randomInt } from 'node:crypto';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { describeError, stopSignal } from '@kessai/pipeline';
import type { Stoppable } from './cluster';
import { kindsOn } from './deck';
import { type Outcome, playRound } from './round';

/** The audit holds the whole round in memory. */
const MOST_FAULTS = 500;
const MOST_SEED = 999_999;
const FINDINGS_SHOWN = 5;

/** Several times what a round takes on two busy cores. */
const mostSeconds = (faults: number): number => 420 + 12 * faults;

const wholeUpTo = (most: number) => (text: string) => {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
};

function readOptions(): { faults: number; seed: number; brokers: number } {
  const options = new Command('npm run chaos --')
    .option('--faults <count>', 'how many faults (default: one of every kind)', wholeUpTo(MOST_FAULTS))
    .option(
      '--seed <number>',
      'fixes the market and the order of the faults (default: at random)',
      wholeUpTo(MOST_SEED),
    )
    .addOption(
      new Option('--brokers <count>', 'the size of the Kafka cluster').choices(['1', '3']).default('3'),
    )
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
    .parse()
    .opts<{ faults?: number; seed?: number; brokers: string }>();
  const brokers = Number(options.brokers);
  const { faults = kindsOn(brokers).length, seed = randomInt(1, MOST_SEED) } = options;
  return { faults, seed, brokers };
}

/** Says whether the round passed. */
function report({ figures, findings }: Outcome): boolean {
  const counts = Object.entries(findings).map(([check, found]) => [check, found.length] as const);
  console.log();
  for (const [name, figure] of [...Object.entries(figures), ...counts]) {
    console.log(`${name.padEnd(42)}${figure.toLocaleString('en-US').padStart(10)}`);
  }
  for (const found of Object.values(findings)) {
    if (found.length > 0) console.log(`\n${found.slice(0, FINDINGS_SHOWN).join('\n')}`);
  }
  return counts.every(([, count]) => count === 0);
}

function keep(log: readonly string[]): void {
  const file = join(mkdtempSync(join(tmpdir(), 'kessai-chaos-')), 'round.log');
  writeFileSync(file, log.join('\n'));
  console.error(`The faults and the services' logs are in ${file}`);
}

async function main(): Promise<void> {
  const { faults, seed, brokers } = readOptions();
  const rerun = `npm run chaos -- --faults ${faults} --seed ${seed} --brokers ${brokers}`;
  const log: string[] = [];
  const announce = (line: string): void => {
    log.push(`${new Date().toISOString()} ${line}`);
    console.log(`${process.uptime().toFixed(0).padStart(5)} s  ${line}`);
  };
  const [interrupted, overdue] = [stopSignal(), AbortSignal.timeout(mostSeconds(faults) * 1000)];
  const stop = AbortSignal.any([interrupted, overdue]);
  const started: Stoppable[] = [];
  announce(rerun);
  try {
    const passed = report(await playRound({ seed, faults, brokers, stop, announce, log }, started));
    console.log(`\n${passed ? 'Passed' : 'FAILED'} in ${process.uptime().toFixed(0)} s: ${rerun}`);
    process.exitCode = passed ? 0 : 1;
  } catch (error) {
    const cause = overdue.aborted ? `It took over ${mostSeconds(faults)} s.` : describeError(error);
    console.error(interrupted.aborted ? '\nInterrupted.' : `\n${cause}\nThe round did not finish: ${rerun}`);
    process.exitCode = 2;
  } finally {
    for (const part of started.reverse()) await part.stop();
  }
  if (process.exitCode !== 0 && !interrupted.aborted) keep(log);
  // A send that was under way would go on trying the brokers that have just been stopped.
  process.exit();
}

void main();
