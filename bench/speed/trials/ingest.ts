import { generateMarket, MARKET_DAY } from '../../market';
import { Installation } from '../installation';
import { median, report, reportRatio, shown } from '../measure';
import type { Rig } from '../rig';
import { runYardstick } from '../yardsticks/run-yardstick';

const ROUNDS = 3;
const USUAL_WAY_STATUSES = 5_000;

/** How fast one service takes in a day's statuses, against both yardsticks. */
export async function ingest(rig: Rig): Promise<void> {
  const day = [...generateMarket(MARKET_DAY).days()].at(-1);
  const statuses = [...(day?.messages() ?? [])].filter(({ type }) => type === 'delivery-status');
  const job = {
    name: 'statuses',
    topics: ['settlement-status'],
    types: ['delivery-status'],
    inputs: statuses.length,
  } as const;

  const rates = { floor: [] as number[], kessai: [] as number[] };
  for (let round = 0; round < ROUNDS; round += 1) {
    rates.floor.push(statuses.length / (await runYardstick(rig, 'floor', [job], statuses)));
    await Installation.use(rig, ['fails'], async (installation) => {
      rates.kessai.push(statuses.length / (await installation.store(statuses)));
      await installation.services[0]?.settled();
      const stored = await installation.countFacts('fails');
      if (stored !== statuses.length) throw new Error(`${stored} of ${statuses.length} statuses were stored`);
    });
  }
  const few = statuses.slice(0, USUAL_WAY_STATUSES);
  const usual = few.length / (await runYardstick(rig, 'usual-way', [{ ...job, inputs: few.length }], few));

  const [floor, kessai] = [median(rates.floor), median(rates.kessai)];
  const withRange = (all: number[]): string =>
    `${shown(median(all))} (${shown(Math.min(...all))}–${shown(Math.max(...all))})`;
  report('statuses a second: fails-service', withRange(rates.kessai));
  report('statuses a second: the floor', withRange(rates.floor));
  report('statuses a second: the usual way', shown(usual));
  reportRatio('against the floor', kessai / floor, 'at least', 0.7);
  reportRatio('against the usual way', kessai / usual, 'at least', 35);
}
