import { SERVICE_NAMES } from '@kessai/tools';
import { generateMarket, MARKET_DAY, type MarketDay, scaled } from '../../market';
import { Corrections, pricesOfFails } from '../corrections';
import { checkResults, Installation } from '../installation';
import { median, report, reportRatio, shown } from '../measure';
import type { Rig } from '../rig';

const DAYS = 250;
const SHARE_OF_THE_MARKET = 1 / 50;
const CORRECTIONS = 21;

/** A single day's time is noisy, so each end of the year is the median of five days: 3 to 7, and 246 to 250. */
const DAYS_IN_A_MEDIAN = 5;
const LAST_EARLY_DAY = 7;

/** Corrects a price of the day again and again, and lastly back to what it was. */
async function timeCorrection(installation: Installation, day: MarketDay): Promise<number> {
  const [price] = pricesOfFails(day);
  if (!price) throw new Error(`Nothing fails on ${day.date}`);
  const corrections = await Corrections.watch(installation);
  const milliseconds: number[] = [];
  for (let yen = CORRECTIONS - 1; yen >= 0; yen -= 1) {
    milliseconds.push(await corrections.time(price, yen));
    for (const service of installation.services) await service.settled({ every: 20 });
  }
  await corrections.close();
  return median(milliseconds);
}

/** A year of a smaller market: whether closing a day, or correcting an old price, comes to cost more. */
export async function year(rig: Rig): Promise<void> {
  const market = generateMarket({ ...scaled(MARKET_DAY, SHARE_OF_THE_MARKET), days: DAYS });
  await Installation.use(rig, SERVICE_NAMES, async (installation) => {
    const days = await installation.leadIn(market);
    const bytesBefore = await installation.databaseBytes();
    const seconds: number[] = [];
    const corrections: number[] = [];
    for (const day of days) {
      seconds.push(await installation.closeDay(day));
      if (seconds.length === LAST_EARLY_DAY || seconds.length === DAYS)
        corrections.push(await timeCorrection(installation, days[0] ?? day));
    }
    await checkResults(market, installation.topics.results());

    const around = (lastDay: number): number => median(seconds.slice(lastDay - DAYS_IN_A_MEDIAN, lastDay));
    const [first = NaN, last = NaN] = corrections;
    report(
      'seconds to close day 5, day 50, day 250',
      [LAST_EARLY_DAY, 52, DAYS].map((day) => shown(around(day), 2)).join(', '),
    );
    reportRatio('day 250 against day 5', around(DAYS) / around(LAST_EARLY_DAY), 'at most', 1.2);
    reportRatio(
      `a price of day 1 corrected: ${shown(first)} ms, then ${shown(last)} ms`,
      last / first,
      'at most',
      1,
    );
    report(
      'PostgreSQL, MB a day',
      shown(((await installation.databaseBytes()) - bytesBefore) / DAYS / 1e6, 1),
    );
  });
}
