import type { Input } from '@kessai/contracts';
import { around } from './random';
import type { World } from './world';

const HUNDRED_MILLION = 100_000_000n;

/** In ¥100m. Few sizes, so that faces pair off; the last two are split. */
const FACES = [1n, 2n, 5n, 5n, 10n, 10n, 10n, 20n, 30n, 50n, 50n, 70n, 120n];
const BENCHMARK_ISSUES = 8;

export const TRADE_DEFAULTS = {
  type: 'jgb-trade',
  kind: 'outright',
  method: 'dvp',
  accountType: 'proprietary',
  bookEntry: true,
  venue: 'otc',
} as const;

/** The last day of the lead-in has trades, so that day 0 has their statuses. */
const tradeCount = (world: World, day: number): number => (day >= -1 ? world.shape.jgbTrades : 0);

const tradeId = (world: World, day: number, index: number): string => `${world.dateOf(day)}-T${index}`;

/** Trades for the next business day, four in five of them in a few benchmark issues. */
export function* jgbTrades(world: World, day: number): Generator<Input<'jgb-trade'>> {
  const [count, random] = [tradeCount(world, day), world.random('jgb', day)];
  const nextTime = world.spread(day, '09:00', '13:00', count);
  for (let index = 0; index < count; index += 1) {
    const [deliverer, receiver] = random.pair(world.dealers);
    const issue = random.between(0, (random.oneIn(5) ? world.bonds.length : BENCHMARK_ISSUES) - 1);
    const { security, levelSen } = around(world.bonds, issue);
    const face = random.pick(FACES) * HUNDRED_MILLION;
    const accruedInterest = random.lots(0, 99_999);
    yield {
      ...TRADE_DEFAULTS,
      tradeId: tradeId(world, day, index),
      security,
      deliverer,
      receiver,
      face: String(face),
      amount: String((face * (levelSen + random.lots(-20, 20))) / 10_000n + accruedInterest),
      tradeDate: world.dateOf(day),
      settlementDate: world.dateOf(day + 1),
      kind: random.oneIn(3) ? 'repo' : 'outright',
      time: nextTime(),
    };
  }
}

/** Every trade of the day before has settled. */
export function* jgbStatuses(world: World, day: number): Generator<Input<'jgb-status'>> {
  const [count, date] = [tradeCount(world, day - 1), world.dateOf(day)];
  const nextTime = world.spread(day, '14:30', '15:00', count);
  for (let index = 0; index < count; index += 1) {
    yield {
      type: 'jgb-status',
      tradeId: tradeId(world, day - 1, index),
      date,
      unsettled: '0',
      time: nextTime(),
    };
  }
}
