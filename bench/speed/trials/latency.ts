import { setTimeout as sleep } from 'node:timers/promises';
import { SERVICE_NAMES } from '@kessai/cli';
import { generateMarket, MARKET_DAY } from '../../market';
import { Corrections, pricesOfFails } from '../corrections';
import { Installation } from '../installation';
import { cpuSeconds, median, percentile, report, secondsSince, shown } from '../measure';
import type { Rig } from '../rig';

const INPUTS_A_SECOND = 1_000;
const SENDS_A_SECOND = 10;
const LOAD_SECONDS = 40;

/** Lets the garbage collector finish with the load before idleness is measured. */
const REST_SECONDS = 15;
const IDLE_SECONDS = 30;

/** With the next day's inputs coming in steadily, corrects one of the last day's prices ten times a second. */
export async function latency(rig: Rig): Promise<void> {
  await Installation.use(rig, SERVICE_NAMES, async (installation) => {
    const [closed, open] = await installation.leadIn(generateMarket({ ...MARKET_DAY, days: 2 }));
    if (!closed || !open) throw new Error('The market has too few days');
    await installation.closeDay(closed);
    const sends = LOAD_SECONDS * SENDS_A_SECOND;
    const prices = pricesOfFails(closed).slice(0, sends);
    // Every so-manyth input, so that the load has the whole day's mix of types.
    const day = [...open.messages()];
    const load = day.filter(
      (_, index) => index % Math.floor(day.length / (INPUTS_A_SECOND * LOAD_SECONDS)) === 0,
    );

    const corrections = await Corrections.watch(installation);
    const timings: Promise<number>[] = [];
    const start = performance.now();
    for (const [index, price] of prices.entries()) {
      await sleep(Math.max(0, start + (1000 * index) / SENDS_A_SECOND - performance.now()));
      await installation.send(load.splice(0, INPUTS_A_SECOND / SENDS_A_SECOND));
      timings.push(corrections.time(price, 7));
    }
    const rate = (prices.length * INPUTS_A_SECOND) / SENDS_A_SECOND / secondsSince(start);
    const milliseconds = await Promise.all(timings).finally(() => corrections.close());
    const slow = percentile(milliseconds, 99);
    report('inputs a second, and corrections', `${shown(rate)}, ${milliseconds.length}`);
    report(
      'corrected price to revised payment: median, p99',
      `${shown(median(milliseconds))} ms, ${shown(slow)} ms`,
      { wanted: 'under 1,000 ms', met: slow < 1000 },
    );

    await sleep(REST_SECONDS * 1000);
    const used = (): number[] => installation.services.map(({ process }) => cpuSeconds(process.pid));
    const before = used();
    await sleep(IDLE_SECONDS * 1000);
    const percents = used().map((seconds, index) => (100 * (seconds - (before[index] ?? 0))) / IDLE_SECONDS);
    report('idle services, % of a core', percents.map((percent) => shown(percent, 2)).join(', '), {
      wanted: 'under 1',
      met: Math.max(...percents) < 1,
    });
  });
}
