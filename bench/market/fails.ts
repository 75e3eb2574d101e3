import type { Input, Side } from '@kessai/contracts';
import { around } from './random';
import { BUYIN_FAIL_DAYS, failingPairs } from './shape';
import { LEAD_IN_DAYS, type World } from './world';

/** A delivery and the receipt that waits for it. Both fail on `days` business days, starting with day `start`. */
export interface Fail {
  readonly id: string;
  readonly start: number;
  readonly days: number;
  /** Its place among the world's stocks. */
  readonly stock: number;
  readonly parties: Readonly<Record<Side, string>>;
  readonly quantity: bigint;
  readonly isBoughtIn: boolean;
}

type Status = Input<'delivery-status'>;

export const TRADING_UNIT = 100n;

/**
 * Fails run in lanes: on the day that one is resolved, the next in its lane begins. So every day has as many, of
 * the same ages, and any day can be made without those before it. The first lanes end in buy-ins.
 */
function failIn(world: World, lane: number, day: number): Fail {
  const buyinLanes = world.shape.auctions * BUYIN_FAIL_DAYS;
  const isBoughtIn = lane < buyinLanes;
  const days = isBoughtIn ? BUYIN_FAIL_DAYS : 1 + (lane % LEAD_IN_DAYS);
  const stagger = isBoughtIn ? lane : Math.floor(lane / LEAD_IN_DAYS);
  const start = Math.floor((day + stagger) / days) * days - stagger;
  const random = world.random('fail', lane, start);
  const [deliver, receive] = random.pair(world.participants);
  const stock = isBoughtIn ? lane : random.between(buyinLanes, world.stocks.length - 1);
  return {
    id: `${world.dateOf(start).replaceAll('-', '')}-F${lane}`,
    start,
    days,
    stock: world.shape.oneSecurity ? 0 : stock,
    parties: { deliver, receive },
    quantity: random.lots(2, 60, TRADING_UNIT),
    isBoughtIn,
  };
}

/** The fails that last through a day or are resolved on it. The lead-in has only those that reach day 0. */
export function failsOn(world: World, day: number): Fail[] {
  return Array.from({ length: failingPairs(world.shape) }, (_, lane) => {
    const fail = failIn(world, lane, day);
    return fail.start === day ? [failIn(world, lane, day - 1), fail] : [fail];
  })
    .flat()
    .filter(({ start, days }) => start + days >= 0);
}

function statusesOf(world: World, fail: Fail, day: number): Status[] {
  const { quantity, isBoughtIn } = fail;
  const age = day - fail.start;
  const isResolved = age === fail.days;
  const delivered = !isBoughtIn && age >= 2 ? (quantity / TRADING_UNIT / 2n) * TRADING_UNIT : 0n;
  return (['deliver', 'receive'] as const).map((side) => ({
    type: 'delivery-status',
    obligationId: `${fail.id}-${side === 'deliver' ? 'D' : 'R'}`,
    date: world.dateOf(day),
    participant: fail.parties[side],
    side,
    security: around(world.stocks, fail.stock).security,
    settlementDate: world.dateOf(fail.start),
    unsettled: isResolved ? '0' : String(quantity - delivered),
    ...(isResolved && isBoughtIn && { boughtIn: String(quantity) }),
  }));
}

/** The day's statuses after the cut-off: those of its fails, spread among the obligations that settled on time. */
export function* deliveryStatuses(world: World, day: number, fails: readonly Fail[]): Generator<Status> {
  const ofFails = fails.flatMap((fail) => statusesOf(world, fail, day));
  const count = Math.max(ofFails.length, day >= 0 ? world.shape.statuses : 0);
  const [date, random] = [world.dateOf(day), world.random('settled', day)];
  const prefix = date.replaceAll('-', '');
  const nextTime = world.spread(day, '13:05', '13:25', count);
  for (let index = 0, given = 0; index < count; index += 1) {
    yield given * count <= index * ofFails.length && given < ofFails.length
      ? { ...around(ofFails, given++), time: nextTime() }
      : {
          type: 'delivery-status',
          obligationId: `${prefix}-${index}`,
          date,
          participant: random.pick(world.participants),
          side: index % 2 === 0 ? 'deliver' : 'receive',
          security: random.pick(world.issues).security,
          settlementDate: date,
          unsettled: '0',
          time: nextTime(),
        };
  }
}
