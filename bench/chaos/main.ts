// Runs the services under load and faults on servers of its own, then audits what they published.
import { randomInt } from 'node:crypto';
import { Command, InvalidArgumentError } from 'commander';
import { describeError, stopSignal } from '@kessai/pipeline';
import type { Stoppable } from './cluster';
import { FAULTS_IN_A_DECK } from './faults';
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

function readOptions(): { faults: number; seed: number } {
  const { faults, seed = randomInt(1, MOST_SEED) } = new Command('npm run chaos --')
    .option(
      '--faults <count>',
      'how many faults; the default has every kind',
      wholeUpTo(MOST_FAULTS),
      FAULTS_IN_A_DECK,
    )
    .option(
      '--seed <number>',
      'fixes the market and the order of the faults (default: at random)',
      wholeUpTo(MOST_SEED),
    )
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
    .parse()
    .opts<{ faults: number; seed?: number }>();
  return { faults, seed };
}

/** Says whether the round passed. */
function report({ figures, findings }: Outcome): boolean {
  const counts = Object.entries(findings).map(([check, found]) => [check, found.length] as const);
  console.log();
  for (const [name, figure] of [...Object.entries(figures), ...counts]) {
    console.log(`${name.padEnd(38)}${figure.toLocaleString('en-US').padStart(10)}`);
  }
  for (const found of Object.values(findings)) {
    if (found.length > 0) console.log(`\n${found.slice(0, FINDINGS_SHOWN).join('\n')}`);
  }
  return counts.every(([, count]) => count === 0);
}

async function main(): Promise<void> {
  const { faults, seed } = readOptions();
  const rerun = `npm run chaos -- --faults ${faults} --seed ${seed}`;
  const announce = (line: string): void =>
    console.log(`${process.uptime().toFixed(0).padStart(5)} s  ${line}`);
  const [interrupted, overdue] = [stopSignal(), AbortSignal.timeout(mostSeconds(faults) * 1000)];
  const stop = AbortSignal.any([interrupted, overdue]);
  const started: Stoppable[] = [];
  announce(rerun);
  try {
    const passed = report(await playRound({ seed, faults, stop, announce }, started));
    console.log(`\n${passed ? 'Passed' : 'FAILED'} in ${process.uptime().toFixed(0)} s: ${rerun}`);
    process.exitCode = passed ? 0 : 1;
  } catch (error) {
    const cause = overdue.aborted ? `It took over ${mostSeconds(faults)} s.` : describeError(error);
    console.error(interrupted.aborted ? '\nInterrupted.' : `\n${cause}\nThe round did not finish: ${rerun}`);
    process.exitCode = 2;
  } finally {
    for (const part of started.reverse()) await part.stop();
  }
}

void main();
