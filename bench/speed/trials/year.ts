import { SERVICE_NAMES } from '@kessai/cli';
import { generateMarket, MARKET_DAY, type MarketDay, scaled } from '../../market';
import { Corrections, pricesOfFails } from '../corrections';
import { checkResults, Installation } from '../installation';
import { median, report, reportRatio, shown } from '../measure';
import type { Rig } from '../rig';

const DAYS = 250;
const SHARE_OF_THE_MARKET = 1 / 100;
const CORRECTIONS = 21;

/** A single day's time is noisy, so each end of the year is the median of five days: 3 to 7, and 246 to 250. */
const DAYS_IN_A_MEDIAN = 5;
const LAST_EARLY_DAY = 7;

interface Cost {
  readonly milliseconds: number;
  readonly units: number;
}

async function unitsEvaluated({ services }: Installation): Promise<number> {
  const metrics = await Promise.all(services.map((service) => service.metrics()));
  return metrics.reduce((sum, each) => sum + (each?.kessai_evaluated_units_total ?? NaN), 0);
}

/** Corrects a price of the day again and again, and lastly back to what it was. */
async function timeCorrection(installation: Installation, day: MarketDay): Promise<Cost> {
  const [price] = pricesOfFails(day);
  if (!price) throw new Error(`Nothing fails on ${day.date}`);
  const corrections = await Corrections.watch(installation);
  const unitsBefore = await unitsEvaluated(installation);
  const milliseconds: number[] = [];
  for (let yen = CORRECTIONS - 1; yen >= 0; yen -= 1) {
    milliseconds.push(await corrections.time(price, yen));
    for (const service of installation.services) await service.settled({ every: 20 });
  }
  await corrections.close();
  return {
    milliseconds: median(milliseconds),
    units: ((await unitsEvaluated(installation)) - unitsBefore) / CORRECTIONS,
  };
}

/** A year of a smaller market: whether closing a day, or correcting an old price, comes to cost more. */
export async function year(rig: Rig): Promise<void> {
  const market = generateMarket({ ...scaled(MARKET_DAY, SHARE_OF_THE_MARKET), days: DAYS });
  await Installation.use(rig, SERVICE_NAMES, async (installation) => {
    const days = await installation.leadIn(market);
    const bytesBefore = await installation.databaseBytes();
    const seconds: number[] = [];
    const corrections: Cost[] = [];
    for (const day of days) {
      seconds.push(await installation.closeDay(day));
      if (seconds.length === LAST_EARLY_DAY || seconds.length === DAYS)
        corrections.push(await timeCorrection(installation, days[0] ?? day));
    }
    await checkResults(market, installation.topics.results());

    const around = (lastDay: number): number => median(seconds.slice(lastDay - DAYS_IN_A_MEDIAN, lastDay));
    const [first, last] = corrections;
    if (!first || !last) throw new Error('The year was too short');
    report(
      'seconds to close day 5, day 50, day 250',
      [LAST_EARLY_DAY, 52, DAYS].map((day) => shown(around(day), 2)).join(', '),
    );
    reportRatio('day 250 against day 5', around(DAYS) / around(LAST_EARLY_DAY), 'at most', 1.2);
    report(
      'a price of day 1 corrected on day 7, day 250: ms',
      `${shown(first.milliseconds)}, ${shown(last.milliseconds)}`,
    );
    reportRatio('day 250 against day 7', last.milliseconds / first.milliseconds, 'at most', 1.1);
    report('and the units evaluated for it', `${shown(first.units, 1)}, ${shown(last.units, 1)}`, {
      wanted: 'no more',
      met: last.units <= first.units,
    });
    report(
      'PostgreSQL, MB a day',
      shown(((await installation.databaseBytes()) - bytesBefore) / DAYS / 1e6, 1),
    );
  });
}
