import { SERVICES } from '@kessai/cli';
import type { Input, Result } from '@kessai/contracts';
import { ExchangeDay } from '../../market';
import { Installation } from '../installation';
import { cpuSeconds, median, peakMegabytes, report, reportRatio, shown } from '../measure';
import type { Rig } from '../rig';
import { Watch } from '../watch';
import { runYardstick } from '../yardsticks/run-yardstick';

const SIDES = 2_000_000;
const LATE_TRADES = 9;

interface ClearingRun {
  readonly seconds: number;
  readonly megabytes: number;
  readonly results: { readonly count: number; readonly bytes: number };
  /** Milliseconds for each late trade. */
  readonly late: readonly number[];
}

/** Each is a sale of ¥100,000 by the busiest participant, in the stock that may be the hot one. */
async function timeLateTrades(
  installation: Installation,
  day: ExchangeDay,
  amountBefore: bigint,
): Promise<number[]> {
  const [{ security }] = day.reference as [Input<'instrument'>];
  const keyOf = (result: Result): string =>
    result.type === 'net-settlement' ? `${result.participant} ${result.amount}` : '';
  const watch = await Watch.start(installation, 'clearing-results', keyOf);
  const times: number[] = [];
  for (let count = 1; count <= LATE_TRADES; count += 1) {
    const sale = {
      side: 'sell',
      participant: day.busiest,
      security,
      quantity: '100',
      price: '1000',
    } as const;
    const trade = { type: 'trade', tradeId: `late-${count}`, ...sale, tradeDate: day.date } as const;
    const revised = `${day.busiest} ${amountBefore + 100_000n * BigInt(count)}`;
    times.push((await watch.time(revised, () => installation.send([trade]))).milliseconds);
  }
  await watch.close();
  return times;
}

function runDay(rig: Rig, day: ExchangeDay): Promise<ClearingRun> {
  return Installation.use(rig, ['clearing'], async (installation) => {
    const pid = installation.services[0]?.process.pid;
    await installation.send(day.reference);
    const before = await installation.databaseBytes();
    const seconds = await installation.closeDay(day);
    const added = ((await installation.databaseBytes()) - before) / 1e6;
    report(
      'seconds; of CPU in Node; MB added to PostgreSQL',
      `${shown(seconds, 1)}; ${shown(cpuSeconds(pid), 1)}; ${shown(added)}`,
    );

    let [count, bytes, busiestAmount] = [0, 0, 0n];
    async function* sized(): AsyncGenerator<Result> {
      for await (const result of installation.topics.results()) {
        [count, bytes] = [count + 1, bytes + JSON.stringify(result).length];
        if (result.type === 'net-settlement' && result.participant === day.busiest)
          busiestAmount = BigInt(result.amount);
        yield result;
      }
    }
    const faults = await day.disagreements(sized());
    if (faults.length > 0) throw new Error(`The results are wrong:\n${faults.slice(0, 10).join('\n')}`);
    const late = await timeLateTrades(installation, day, busiestAmount);
    return {
      seconds,
      megabytes: peakMegabytes(pid),
      results: { count, bytes: Math.round(bytes / count) },
      late,
    };
  });
}

function reportRun({ megabytes, late }: ClearingRun): void {
  report('peak memory, MB', shown(megabytes), { wanted: 'under 1,024', met: megabytes < 1_024 });
  const slowest = Math.max(...late);
  report('a late trade: median and slowest, ms', `${shown(median(late))}, ${shown(slowest)}`, {
    wanted: 'under 1,000',
    met: slowest < 1_000,
  });
}

/** An exchange's day of trades through clearing-service, against the floor. */
export async function clearing(rig: Rig): Promise<void> {
  const day = new ExchangeDay(SIDES);
  const usual = await runDay(rig, day);
  reportRun(usual);
  const topics = SERVICES.find(({ name }) => name === 'clearing')?.topics ?? [];
  const job = { name: 'clearing', topics, types: ['trade'], inputs: SIDES, results: usual.results } as const;
  const floor = await runYardstick(rig, 'floor', [job], day.messages());
  reportRatio(
    `against the floor: ${shown(floor, 1)} s, ${shown(usual.results.count)} results`,
    usual.seconds / floor,
    'at most',
    1.3,
  );

  const hot = await runDay(rig, new ExchangeDay(SIDES, true));
  reportRatio('with a tenth of all trades in one issue', hot.seconds / usual.seconds, 'at most', 2);
  reportRun(hot);
}
