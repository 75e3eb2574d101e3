import type { Episode } from './episode';
import { INSTRUMENT_DEFAULTS } from './reference';

const TRADES_IN_A_DAY = 12;

function match(
  episode: Episode,
  day: number,
  tradeId: string,
  [seller, buyer]: readonly [string, string],
  terms: { security: string; quantity: string; price: string; sameDay?: boolean },
): void {
  const trade = { type: 'trade', tradeId, tradeDate: episode.date(day), ...terms } as const;
  episode.say(day, '11:00', { ...trade, side: 'sell', participant: seller });
  episode.say(day, '11:00', { ...trade, side: 'buy', participant: buyer });
}

/** Trades of every stream each day. One fails for four days, while its buyer's limit is watched. */
export function clearing(episode: Episode): void {
  const { world, random, deliverer, receiver } = episode;
  const [security, bond] = [episode.name('TR'), episode.name('SB')];
  const coupon = { couponRate: '1.2', couponDates: ['03-20', '09-20'] };
  episode.say(0, '07:00', { ...INSTRUMENT_DEFAULTS, security, kind: 'stock' });
  episode.say(0, '07:00', { ...INSTRUMENT_DEFAULTS, security: bond, kind: 'corporate-bond', ...coupon });
  for (let day = 0; day < 5; day += 1) {
    for (let index = 0; index < TRADES_IN_A_DAY; index += 1) {
      const terms = random.oneIn(6)
        ? { security: bond, quantity: String(random.lots(1, 9, 1_000_000n)), price: '99.87' }
        : {
            security: random.pick(world.stocks).security,
            quantity: String(random.lots(1, 90, 100n)),
            price: `${random.lots(500, 2_500)}.5`,
          };
      const sameDay = random.oneIn(8) ? { sameDay: true } : {};
      match(episode, day, `${security}-${day}-${index}`, random.pair(world.participants), {
        ...terms,
        ...sameDay,
      });
    }
  }

  match(episode, 0, security, [deliverer, receiver], { security, quantity: '1500', price: '1000' });
  episode.fail(security, 100n, 6, 100_000n, 2);
  const movement = { type: 'dvp-movement', participant: receiver } as const;
  episode.say(2, '09:10', {
    ...movement,
    movementId: `${security}-M1`,
    kind: 'paid',
    amount: String(random.lots(3, 7, 100_000n)),
  });
  episode.say(2, '10:00', {
    ...movement,
    movementId: `${security}-M2`,
    kind: 'received',
    security,
    quantity: '500',
  });
}
