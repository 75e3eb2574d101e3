import type { Input } from '@kessai/contracts';
import { type Fail, TRADING_UNIT } from './fails';
import { dayLevels, fromSen } from './prices';
import { around } from './random';
import { BUYIN_FAIL_DAYS } from './shape';
import type { World } from './world';

const OFFERS_FOR_A_REQUEST = 5;

const boughtInAtAge = (fails: readonly Fail[], day: number, age: number): Fail[] =>
  fails.filter(({ isBoughtIn, start }) => isBoughtIn && day - start === age);

export function* requests(world: World, day: number, fails: readonly Fail[]): Generator<Input> {
  const due = boughtInAtAge(fails, day, 1);
  const nextTime = world.spread(day, '13:31', '14:29', due.length);
  for (const { id, parties, stock, quantity } of due) {
    yield {
      type: 'buyin-request',
      requestId: `${id}-Q`,
      time: nextTime(),
      participant: parties.receive,
      security: around(world.stocks, stock).security,
      quantity: String(quantity),
    };
  }
}

/** Always more than is sought, and at few prices, so that most auctions must share out their last price. */
export function* offers(world: World, day: number, fails: readonly Fail[]): Generator<Input> {
  const due = boughtInAtAge(fails, day, BUYIN_FAIL_DAYS - 1);
  const [levels, random] = [dayLevels(world, day), world.random('offers', day)];
  const nextTime = world.spread(day, '15:37', '15:58', due.length * OFFERS_FOR_A_REQUEST);
  for (const { id, stock, quantity } of due) {
    const aFifth = (quantity / TRADING_UNIT / BigInt(OFFERS_FOR_A_REQUEST)) * TRADING_UNIT;
    for (let offer = 1; offer <= OFFERS_FOR_A_REQUEST; offer += 1) {
      yield {
        type: 'buyin-offer',
        offerId: `${id}-O${offer}`,
        time: nextTime(),
        participant: random.pick(world.participants),
        security: around(world.stocks, stock).security,
        quantity: String(aFifth + random.lots(1, 8, TRADING_UNIT)),
        price: fromSen(around(levels, stock) + random.lots(1, 3, 500n)),
        account: random.oneIn(3) ? 'customer' : 'own',
      };
    }
  }
}
