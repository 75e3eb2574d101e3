import { SERVICES } from '@kessai/cli';
import type { Input, Result } from '@kessai/contracts';
import { DerivativesMarket, type DerivativesShape, type MarketDay, PositionOracle } from '../../market';
import { Installation } from '../installation';
import { cpuSeconds, median, peakMegabytes, report, reportRatio, shown } from '../measure';
import type { Rig } from '../rig';
import { runYardstick } from '../yardsticks/run-yardstick';

const BUSY: DerivativesShape = { sides: 500_000, series: 20_000, accounts: 2_000, hasExpiry: true };

/** Small enough to be held for many days. */
const HELD: DerivativesShape = {
  sides: BUSY.sides / 20,
  series: BUSY.series / 20,
  accounts: BUSY.accounts,
  hasExpiry: false,
};

const DAYS_HELD = 40;
const DAYS_IN_A_MEDIAN = 5;
const DAYS_WITH_IDLE_SERIES = 3;

/** Closes a market's days in clearing-service, and checks their results at the end. */
class Run {
  private readonly days: MarketDay[] = [];

  constructor(private readonly installation: Installation) {}

  close(day: MarketDay): Promise<number> {
    this.days.push(day);
    return this.installation.closeDay(day);
  }

  async closeAndReport(name: string, day: MarketDay): Promise<number> {
    const { installation } = this;
    const pid = installation.services[0]?.process.pid;
    const [cpu, bytes] = [cpuSeconds(pid), await installation.databaseBytes()];
    const seconds = await this.close(day);
    const added = ((await installation.databaseBytes()) - bytes) / 1e6;
    report(
      `${name}: seconds; of CPU in Node; MB added`,
      `${shown(seconds, 1)}; ${shown(cpuSeconds(pid) - cpu, 1)}; ${shown(added)}`,
    );
    return seconds;
  }

  async check(onResult: (result: Result) => void = () => undefined): Promise<void> {
    const oracle = new PositionOracle();
    for (const day of this.days) oracle.add(day);
    const { topics } = this.installation;
    async function* seen(): AsyncGenerator<Result> {
      for await (const result of topics.results()) {
        onResult(result);
        yield result;
      }
    }
    const faults = await oracle.disagreements(seen());
    if (faults.length > 0) throw new Error(`The results are wrong:\n${faults.slice(0, 10).join('\n')}`);
  }
}

/** A day of trades, and then one with as many on which half of the series expire. */
async function busyDays(rig: Rig): Promise<void> {
  const market = new DerivativesMarket(BUSY);
  const [day, expiry] = [market.tradingDay(0), market.tradingDay(1)];
  let [count, bytes, positions] = [0, 0, 0];
  const [usual, expiring] = await Installation.use(rig, ['clearing'], async (installation) => {
    const run = new Run(installation);
    await run.close(market.opening());
    const seconds = [
      await run.closeAndReport('a day', day),
      await run.closeAndReport('an expiry', expiry),
    ] as const;
    const megabytes = peakMegabytes(installation.services[0]?.process.pid);
    report('peak memory, MB', shown(megabytes), { wanted: 'under 1,024', met: megabytes < 1_024 });
    await run.check((result) => {
      // The first day's cash is dated the second.
      if (result.revision > 1 || result.date !== (result.type === 'position' ? day.date : expiry.date))
        return;
      [count, bytes] = [count + 1, bytes + JSON.stringify(result).length];
      if (result.type === 'position') positions += 1;
    });
    return seconds;
  });

  const topics = SERVICES.find(({ name }) => name === 'clearing')?.topics ?? [];
  const results = { count, bytes: Math.round(bytes / count) };
  const job = {
    name: 'clearing',
    topics,
    types: ['trade', 'price'],
    inputs: BUSY.sides + BUSY.series,
    results,
  } as const;
  const floor = await runYardstick(rig, 'floor', [job], day.messages());
  report('positions; results', `${shown(positions)}; ${shown(count)}`);
  reportRatio(`a day against the floor: ${shown(floor, 1)} s`, usual / floor, 'at most', 1.5);
  reportRatio('an expiry against the same floor', expiring / floor, 'at most', 3);
  reportRatio('and against the day before it', expiring / usual, 'at most', 2);
}

/** The same positions day after day; then beside the prices of many series that nobody holds. */
function quietDays(rig: Rig): Promise<void> {
  const market = new DerivativesMarket(HELD);
  return Installation.use(rig, ['clearing'], async (installation) => {
    const run = new Run(installation);
    await run.close(market.opening());
    await run.close(market.tradingDay(0));
    let today = 0;
    const medianOf = async (days: number, others: (day: number) => Input[] = () => []): Promise<number> => {
      const seconds: number[] = [];
      while (seconds.length < days)
        seconds.push(await run.close(market.quietDay((today += 1), others(today))));
      return median(seconds.slice(-DAYS_IN_A_MEDIAN));
    };
    // The first days of each stretch warm the service up, and are not counted.
    const early = await medianOf(2 * DAYS_IN_A_MEDIAN);
    const late = await medianOf(DAYS_HELD - today);
    reportRatio(
      `day ${DAYS_HELD} of a position against day 10: ${shown(early, 2)} s`,
      late / early,
      'at most',
      1.2,
    );

    const idle = market.idleContracts(BUSY.series);
    const prices = (day: number): Input[] => [...market.prices(day, idle)];
    const bare = await medianOf(DAYS_WITH_IDLE_SERIES, prices);
    const stated = await medianOf(DAYS_WITH_IDLE_SERIES, (day) => [...idle, ...prices(day)]);
    const listed = await medianOf(DAYS_WITH_IDLE_SERIES, prices);
    reportRatio(
      `${shown(idle.length)} idle series against prices alone: ${shown(bare, 2)} s`,
      listed / bare,
      'at most',
      1.2,
    );
    report("with their terms too, as in JPX's file, seconds", shown(stated, 2));
    await run.check();
  });
}

/** Futures and options through clearing-service. */
export async function derivatives(rig: Rig): Promise<void> {
  await busyDays(rig);
  await quietDays(rig);
}
