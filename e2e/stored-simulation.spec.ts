import { cleanPass, generateMarket, scramble, SMALL_MARKET } from '@kessai/bench';
import { SERVICES } from '@kessai/cli';
import { Books, differences, revisionFaults } from '@kessai/engine/testing';
import { Scratch } from './support/command';
import { createDatabase } from './support/database';
import { archived, heldResults } from './support/history';
import { runOnPostgres } from './support/local';

const scratch = new Scratch();
afterAll(() => scratch.remove());

const [FIRST, LAST = FIRST] = (process.env.SIMULATION_SEEDS ?? '1').split('-').map(Number);
const SEEDS = Array.from({ length: LAST! - FIRST! + 1 }, (_, index) => FIRST! + index);

describe.each(SEEDS)('a market sent in disorder to PostgreSQL, with SIMULATION_SEEDS=%i', (seed) => {
  const cleanRun = async (market) => (await new Books(...SERVICES).send([...cleanPass(market)])).published;

  it('comes to the books of a clean pass', async () => {
    const market = generateMarket({ ...SMALL_MARKET, seed, days: 7, incidents: true });
    const published = await runOnPostgres(SERVICES, scramble(market, seed), { out: scratch.path() });
    expect(revisionFaults(published).slice(0, 5)).toEqual([]);
    expect(differences(published, await cleanRun(market)).slice(0, 5)).toEqual([]);
  });

  it('does so with a horizon, for facts up to 25 days late, and each result is held or archived', async () => {
    const shape = {
      ...SMALL_MARKET,
      issues: 10,
      statuses: 20,
      prices: 30,
      auctions: 1,
      holdings: 5,
      jgbTrades: 6,
    };
    const market = generateMarket({ ...shape, seed, days: 80, incidents: true });
    // At each tick the late facts have weeks evaluated again, so only one in five is sent.
    const scrambled = scramble(market, seed, { driftHours: 600, mishapEvery: 5, ticksInADay: 1 });
    const lastTick = scrambled
      .flatMap(({ type, time }) => (type === 'clock' ? time! : []))
      .sort()
      .at(-1);
    let ticks = 0;
    const feed = scrambled.filter(
      ({ type, time }) => type !== 'clock' || (ticks += 1) % 5 === 0 || time === lastTick,
    );
    const [archive, databaseUrl] = [scratch.path(), await createDatabase()];
    const settings = { KESSAI_KEEP_MONTHS: '1', KESSAI_ARCHIVE: archive };
    const all = await runOnPostgres(SERVICES, feed, { out: scratch.path(), databaseUrl, settings });

    // A cancellation that overtakes its fact is reported, and counts all the same.
    const published = all.filter((result: any) => result.code !== 'nothing-to-cancel');
    expect(revisionFaults(all).slice(0, 5)).toEqual([]);
    expect(differences(published, await cleanRun(market)).slice(0, 5)).toEqual([]);

    const kept: string[] = [];
    for (const { name } of SERVICES) {
      const cut = archived<any>(archive, name, 'results').map(({ id, revision }) => `${id} r${revision}`);
      expect([name, cut.length > 0, archived(archive, name, 'facts').length > 0]).toEqual([name, true, true]);
      kept.push(...cut, ...(await heldResults(databaseUrl, name)));
    }
    const last = new Map(all.map(({ id, revision }) => [id, `${id} r${revision}`]));
    expect(kept.sort()).toEqual([...last.values()].sort());
  }, 900_000);
});
