import type { Input } from '@kessai/contracts';
import type { IsoDate } from '@kessai/rules';
import { offers, requests } from './buyins';
import { collateral } from './collateral';
import { deliveryStatuses, failsOn } from './fails';
import { incidents } from './incidents';
import { jgbStatuses, jgbTrades } from './jgb';
import { prices } from './prices';
import { referenceData } from './reference';
import { checkShape, type MarketShape } from './shape';
import { LEAD_IN_DAYS, World } from './world';

export interface MarketDay {
  readonly date: IsoDate;
  /** A light day before the first full one, holding only what that one's fails, auctions and holdings rest on. */
  readonly isLeadIn: boolean;
  /** In order of `time`, as validation would leave them, and with no tick. Made afresh at each call. */
  messages(): Generator<Input>;
  /** The tick that ends the day. */
  readonly close: Input<'clock'>;
}

export interface Market {
  readonly shape: MarketShape;
  /** To be sent before any day. */
  readonly reference: readonly Input[];
  /** The lead-in, then the full days. */
  days(): Generator<MarketDay>;
}

function* routine(world: World, day: number): Generator<Input> {
  const fails = failsOn(world, day);
  yield* collateral(world, day);
  yield* jgbTrades(world, day);
  yield* deliveryStatuses(world, day, fails);
  yield* requests(world, day, fails);
  yield* jgbStatuses(world, day);
  yield* prices(world, day);
  yield* offers(world, day, fails);
}

function* withIncidents(world: World, day: number): Generator<Input> {
  const waiting = incidents(world, day);
  for (const message of routine(world, day)) {
    const due = waiting.findLastIndex(({ time = '' }) => time <= (message.time ?? ''));
    yield* waiting.splice(0, due + 1);
    yield message;
  }
  yield* waiting;
}

/** A made-up market. Nothing but its reference data and one day's fails is ever held in memory. */
export function generateMarket(shape: MarketShape): Market {
  checkShape(shape);
  const world = new World(shape);
  return {
    shape,
    reference: referenceData(world),
    *days() {
      for (let day = -LEAD_IN_DAYS; day < shape.days; day += 1) {
        yield {
          date: world.dateOf(day),
          isLeadIn: day < 0,
          messages: () => (shape.incidents ? withIncidents(world, day) : routine(world, day)),
          close: { type: 'clock', time: world.at(day, '23:59') },
        };
      }
    },
  };
}

/** The whole market in order, with a tick at the end of each day. */
export function* cleanPass(market: Market): Generator<Input> {
  yield* market.reference;
  for (const day of market.days()) {
    yield* day.messages();
    yield day.close;
  }
}
