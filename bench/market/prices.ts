import type { Exchange, Input, PriceKind } from '@kessai/contracts';
import { around } from './random';
import type { Issue, World } from './world';

type Quote = readonly [kind: PriceKind, exchange: Exchange];

const CLEARING: Quote = ['dvp-clearing', 'tokyo'];
const TOKYO: Quote = ['close', 'tokyo'];
const REGIONAL: readonly Quote[] = [
  ['close', 'nagoya'],
  ['close', 'fukuoka'],
  ['close', 'sapporo'],
];

/** Every issue has the first two, and as many more as the shape's count of prices allows. */
const QUOTES: Record<Issue['kind'], readonly Quote[]> = {
  stock: [CLEARING, TOKYO, ['final-quote', 'tokyo'], ...REGIONAL],
  'investment-trust': [CLEARING, TOKYO, ['fund-price', 'tokyo'], ...REGIONAL],
  'government-bond': [CLEARING, ['jsda-average', 'tokyo'], TOKYO, ...REGIONAL],
};

/** Hundredths of a yen as a decimal string with no trailing zero. */
export function fromSen(sen: bigint): string {
  const fraction = String(sen % 100n)
    .padStart(2, '0')
    .replace(/0+$/, '');
  return fraction === '' ? String(sen / 100n) : `${sen / 100n}.${fraction}`;
}

const tickSen = ({ kind }: Issue): bigint => (kind === 'government-bond' ? 1n : 100n);

/** The day's price of each of the world's issues, within 2% of its level. Each quote is up to three ticks above. */
export function dayLevels(world: World, day: number): bigint[] {
  const random = world.random('levels', day);
  return world.issues.map((issue) => {
    const tick = tickSen(issue);
    return ((issue.levelSen * random.lots(9_800, 10_200)) / 10_000n / tick) * tick;
  });
}

/** The lead-in has clearing prices for its fails, and from day −2 the prices that value the first holdings. */
export function* prices(world: World, day: number): Generator<Input<'price'>> {
  const { issues, shape } = world;
  const count = day >= 0 ? shape.prices : issues.length * (day >= -2 ? 2 : 1);
  const [date, levels, random] = [world.dateOf(day), dayLevels(world, day), world.random('prices', day)];
  const nextTime = world.spread(day, '15:31', '15:36', count);
  for (let index = 0; index < count; index += 1) {
    const issue = around(issues, index);
    const [kind, exchange] = around(QUOTES[issue.kind], Math.floor(index / issues.length));
    const value = fromSen(around(levels, index) + random.lots(0, 3, tickSen(issue)));
    yield { type: 'price', security: issue.security, date, kind, exchange, value, time: nextTime() };
  }
}
