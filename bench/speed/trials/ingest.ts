import { createHash } from 'node:crypto';
import { SERVICE_NAMES } from '@kessai/cli';
import type { Input } from '@kessai/contracts';
import { generateMarket, MARKET_DAY } from '../../market';
import { Installation } from '../installation';
import { median, report, reportRatio, shown } from '../measure';
import type { Rig } from '../rig';
import { runYardstick } from '../yardsticks/run-yardstick';

const ROUNDS = 3;
const USUAL_WAY_STATUSES = 5_000;

type Status = Input<'delivery-status'>;

function statusesOfTheDay(): Status[] {
  const day = [...generateMarket(MARKET_DAY).days()].at(-1);
  return [...(day?.messages() ?? [])].filter((message) => message.type === 'delivery-status');
}

/** How fast one service takes in a day's statuses, against the yardsticks. */
export async function ingest(rig: Rig): Promise<void> {
  const statuses = statusesOfTheDay();
  const job = {
    name: 'statuses',
    topics: ['settlement-status'],
    types: ['delivery-status'],
    inputs: statuses.length,
  } as const;

  const rates = { limit: [] as number[], floor: [] as number[], kessai: [] as number[] };
  for (let round = 0; round < ROUNDS; round += 1) {
    rates.limit.push(statuses.length / (await runYardstick(rig, 'true-limit', [job], statuses)));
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

  const kessai = median(rates.kessai);
  const withRange = (all: number[]): string =>
    `${shown(median(all))} (${shown(Math.min(...all))}–${shown(Math.max(...all))})`;
  report('statuses a second: fails-service', withRange(rates.kessai));
  report('statuses a second: the true limit', withRange(rates.limit));
  report('statuses a second: the floor', withRange(rates.floor));
  report('statuses a second: the usual way', shown(usual));
  report('against the true limit', `${shown(kessai / median(rates.limit), 2)} ×`);
  reportRatio('against the floor', kessai / median(rates.floor), 'at least', 2);
  reportRatio('against the usual way', kessai / usual, 'at least', 35);
}

/** As long as a UUID, and as hard to pack and to index. */
function withRandomId(status: Status): Status {
  return {
    ...status,
    obligationId: createHash('sha256').update(status.obligationId).digest('hex').slice(0, 36),
  };
}

/** What a day's statuses add to PostgreSQL, over all the services, against their JSON. */
export async function storage(rig: Rig): Promise<void> {
  const inSequence = statusesOfTheDay();
  for (const [name, statuses] of [
    ['ids in sequence', inSequence],
    ['random ids', inSequence.map(withRandomId)],
  ] as const) {
    await Installation.use(rig, SERVICE_NAMES, async (installation) => {
      const before = await installation.databaseBytes();
      await installation.feed.release(statuses);
      for (const service of installation.services) await service.settled();
      const stored = (await installation.countFacts('fails')) + (await installation.countFacts('buyin'));
      if (stored !== 2 * statuses.length)
        throw new Error(`${stored} of ${2 * statuses.length} statuses were stored`);
      const added = (await installation.databaseBytes()) - before;
      const json = statuses.reduce((bytes, status) => bytes + JSON.stringify(status).length, 0);
      reportRatio(
        `${name}: ${shown(added / 1e6, 1)} MB for ${shown(json / 1e6, 1)} MB of JSON`,
        added / json,
        'at most',
        1.5,
      );
    });
  }
}
