import { SERVICES } from '@kessai/cli';
import { ALL_PAYMENT_KINDS, RESULTS } from '@kessai/contracts';
import { Books, differences, revisionFaults } from '@kessai/engine/testing';
import { cleanPass, generateMarket, Random, SMALL_MARKET } from '../market';
import { scramble } from '.';

/** SIMULATION_SEEDS is one seed, such as 17, or a range, such as 1-300. */
function seeds() {
  const given = process.env.SIMULATION_SEEDS ?? '1-3';
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(given) ?? [];
  if (first === undefined)
    throw new Error(`SIMULATION_SEEDS is "${given}". Give a seed or a range: 17, or 1-300.`);
  return Array.from({ length: Number(last) - Number(first) + 1 }, (_, index) => Number(first) + index);
}

/** Golden Week, the year's end, a coupon of the government bonds, and the 2019 changes of the fail rules. */
const FIRST_DAYS = ['2026-04-22', '2025-12-24', '2026-03-16', '2019-06-27'];

const SEEDS_FOR_A_MARKET = 4;
const cleanRuns = new Map();

/** Seeds share a market in fours, and its clean pass with it. */
async function marketFor(seed) {
  const number = Math.ceil(seed / SEEDS_FOR_A_MARKET);
  const firstDay = FIRST_DAYS[(number + FIRST_DAYS.length - 1) % FIRST_DAYS.length]!;
  const market = generateMarket({ ...SMALL_MARKET, seed: number, firstDay, days: 7, incidents: true });
  if (!cleanRuns.has(number)) {
    cleanRuns.clear();
    cleanRuns.set(number, (await new Books(...SERVICES).send([...cleanPass(market)])).published);
  }
  return { market, clean: cleanRuns.get(number) };
}

describe('a market sent in disorder', () => {
  it.each(seeds())('comes to the books of a clean pass with SIMULATION_SEEDS=%i', async (seed) => {
    const { market, clean } = await marketFor(seed);
    const [feed, random] = [scramble(market, seed), new Random(seed, 'batches')];
    const books = new Books(...SERVICES);
    while (feed.length > 0) await books.send(feed.splice(0, random.between(1, 300)));

    expect(revisionFaults(books.published).slice(0, 5)).toEqual([]);
    expect(differences(books.published, clean).slice(0, 5)).toEqual([]);
  });

  it('puts every kind of result to the test', async () => {
    const { clean } = await marketFor(1);
    const seen = new Set(clean.flatMap(({ type, kind, code }) => [type, kind, code]));
    const wanted = [
      ...Object.keys(RESULTS).filter((type) => type !== 'dead-letter' && !type.endsWith('-payment')),
      ...ALL_PAYMENT_KINDS.filter(
        (kind) => kind !== 'jgb-redemption-equivalent' && kind !== 'jgb-contract-amount',
      ),
      ...['prohibited-fail', 'shortfall', 'excluded-holding'],
    ];
    expect(wanted.filter((name) => !seen.has(name))).toEqual([]);
  });
});
