import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import { createLogger, stopSignal, tickAheadOfWall, type TopicClient } from '@kessai/pipeline';
import { formatInstant, type Instant } from '@kessai/rules';
import { withKafka } from '../kafka';
import { parseMoment, secondsFrom, tickTo } from '../moments';

interface ClockOptions {
  readonly at?: Instant;
  readonly lag: number;
  readonly every: number;
}

/** Sends it even if it looks wrong from here: the services' own settings decide. */
export async function sendTick(kafka: TopicClient, time: Instant): Promise<void> {
  await kafka.send([tickTo(time)]);
  const refusal = tickAheadOfWall(time, kafka.config);
  if (refusal) console.error(`Services will refuse this tick: ${refusal.message}`);
}

async function keepTicking(kafka: TopicClient, { lag, every }: ClockOptions): Promise<void> {
  const logger = createLogger(kafka.config.KESSAI_LOG_LEVEL);
  const stop = stopSignal();
  const tick = (): Promise<void> => sendTick(kafka, (Math.floor(Date.now() / 1000) - lag) * 1000);
  // A fault at the start is most likely in the settings. Later ones pass, and a missed tick loses nothing.
  await tick();
  logger.info({ lag, every }, 'ticking');
  while (await sleep(every * 1000, true, { signal: stop }).catch(() => false)) {
    await tick().catch((error: unknown) => logger.error({ err: error }, 'a tick was not sent'));
  }
}

async function clock(kafka: TopicClient, options: ClockOptions): Promise<void> {
  if (options.at === undefined) return keepTicking(kafka, options);
  await sendTick(kafka, options.at);
  console.log(`Sent a tick to ${formatInstant(options.at)}.`);
}

export function addClock(program: Command): void {
  program
    .command('clock')
    .description('send one tick, or keep ticking behind the wall clock')
    .option('--at <date or instant>', 'send one tick to this time', parseMoment)
    .option('--lag <seconds>', 'the longest that a producer may take to deliver an input', secondsFrom(0), 60)
    .option('--every <seconds>', 'the time between ticks', secondsFrom(1), 10)
    .action((options: ClockOptions) => withKafka((kafka) => clock(kafka, options)));
}
