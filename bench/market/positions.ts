import type { Input } from '@kessai/contracts';
import type { Episode } from './episode';
import { Totals } from './oracle';
import { fromSen } from './prices';
import { INSTRUMENT_DEFAULTS } from './reference';

type Terms = Omit<Input<'derivative'>, 'type' | 'security' | 'lastTradingDate'>;

const LAST_DAY = 2;

/** One contract of the story. The episode's receiver buys it from its deliverer on day 0. */
class Contract {
  readonly security: string;

  constructor(
    private readonly episode: Episode,
    private readonly figures: Totals,
    stem: string,
    terms: Terms,
    lastDay = LAST_DAY,
  ) {
    this.security = episode.name(stem);
    const { security } = this;
    episode.say(0, '07:00', {
      type: 'derivative',
      security,
      lastTradingDate: episode.date(lastDay),
      ...terms,
    });
  }

  /** The buyer's side may be made by another and given up to it. */
  trade(quantity: bigint, priceSen: bigint, executedBy?: string): void {
    const { episode, security } = this;
    const terms = {
      security,
      quantity: String(quantity),
      price: fromSen(priceSen),
      tradeDate: episode.date(0),
    };
    const trade = { type: 'trade', tradeId: security, ...terms } as const;
    const buyer = executedBy
      ? { participant: executedBy, givenUpTo: episode.receiver }
      : { participant: episode.receiver };
    episode.say(0, '10:00', { ...trade, side: 'buy', ...buyer });
    episode.say(0, '10:00', { ...trade, side: 'sell', participant: episode.deliverer });
  }

  /** A settlement price for each day. Gives the last. */
  mark(levelSen: bigint, stepSen: bigint): bigint {
    let priceSen = levelSen;
    for (let day = 0; day <= LAST_DAY; day += 1) {
      priceSen += this.episode.random.lots(1, 9, day === 1 ? -stepSen : stepSen);
      quote(this.episode, day, this.security, 'settlement', priceSen);
    }
    return priceSen;
  }

  /** What the buyer receives in all of one kind of payment, and so what the seller pays. */
  gains(kind: string, sen: bigint): void {
    this.figures.add(`${this.episode.receiver} ${this.security} ${kind}`, sen / 100n);
    this.figures.add(`${this.episode.deliverer} ${this.security} ${kind}`, -sen / 100n);
  }
}

function quote(
  episode: Episode,
  day: number,
  security: string,
  kind: Input<'price'>['kind'],
  sen: bigint,
): void {
  const date = episode.date(day);
  episode.say(day, '15:50', { type: 'price', security, date, kind, exchange: 'tokyo', value: fromSen(sen) });
}

/** A future is given up, passes through a third firm and is closed out there. A call is exercised but for one. */
function onIndex(episode: Episode, figures: Totals): void {
  const { random, receiver } = episode;
  const [underlying, third] = [episode.name('IX'), 'BROKER'];
  const quotationSen = 3_800_000n + random.lots(1, 9_999);
  quote(episode, LAST_DAY + 1, underlying, 'final-settlement', quotationSen);

  const future = new Contract(episode, figures, 'IF', {
    kind: 'index-future',
    multiplier: '1000',
    underlying,
  });
  const quantity = random.lots(2, 9);
  future.trade(quantity, 3_790_000n, third);
  const lastSen = future.mark(3_790_000n, 1_000n);
  future.gains('futures-mark', quantity * 1_000n * (lastSen - 3_790_000n));
  future.gains('final-settlement', quantity * 1_000n * (quotationSen - lastSen));
  const flat = { account: 'own', security: future.security, date: episode.date(1) };
  const transferId = future.security;
  episode.say(1, '08:00', {
    type: 'position-transfer',
    transferId,
    ...flat,
    to: third,
    long: '2',
    short: '2',
  });
  episode.say(1, '16:00', { type: 'close-out', participant: third, ...flat, quantity: '2' });

  const terms = { multiplier: '1000', underlying, right: 'call', strike: '38000' } as const;
  const call = new Contract(episode, figures, 'IC', { kind: 'index-option', ...terms });
  call.trade(quantity, 12_000n);
  const notice = { participant: receiver, account: 'own', security: call.security, declined: '1' };
  episode.say(LAST_DAY + 1, '15:00', {
    type: 'exercise-notice',
    ...notice,
    date: episode.date(LAST_DAY + 1),
  });
  call.gains('option-premium', -quantity * 1_000n * 12_000n);
  call.gains('option-exercise', (quantity - 1n) * 1_000n * (quotationSen - 3_800_000n));
}

/** An option on 110 shares leaves an odd lot, and new shares are traded before they are issued. */
function onStock(episode: Episode, figures: Totals): void {
  const { random } = episode;
  const underlying = episode.name('SU');
  const [quantity, closeSen] = [random.lots(1, 9), random.lots(2_301, 2_399, 100n)];
  episode.say(0, '07:00', { ...INSTRUMENT_DEFAULTS, security: underlying, kind: 'stock' });
  quote(episode, 1, underlying, 'final-settlement', closeSen);

  const terms = { multiplier: '110', underlying, right: 'call', strike: '2300' } as const;
  const call = new Contract(episode, figures, 'SC', { kind: 'stock-option', ...terms }, 1);
  call.trade(quantity, 5_000n);
  call.gains('option-premium', -quantity * 110n * 5_000n);
  call.gains('odd-lot-settlement', quantity * 10n * (closeSen - 230_000n));

  const issue = { multiplier: '1', underlying, deliveryDate: episode.date(LAST_DAY + 2), marginRatio: '30' };
  const shares = new Contract(episode, figures, 'WI', { kind: 'when-issued', ...issue });
  shares.trade(1_000n, 230_000n);
  shares.gains('when-issued-mark', 1_000n * (shares.mark(230_000n, 100n) - 230_000n));
}

/** An option becomes a future at its strike, and the future a delivery. */
function onBonds(episode: Episode, figures: Totals): void {
  const bond = episode.name('GD');
  const maturityDate = `${Number(episode.date(0).slice(0, 4)) + 9}-09-20`;
  const coupon = { couponRate: '0.8', couponDates: ['03-20', '09-20'], maturityDate };
  episode.say(0, '07:00', { ...INSTRUMENT_DEFAULTS, security: bond, kind: 'government-bond', ...coupon });
  const [multiplier, deliveryDate] = ['1000000', episode.date(LAST_DAY + 3)];
  const future = new Contract(episode, figures, 'JF', { kind: 'jgb-future', multiplier, deliveryDate });
  const terms = { multiplier, underlying: future.security, right: 'call', strike: '138' } as const;
  const call = new Contract(episode, figures, 'JC', { kind: 'jgb-future-option', ...terms }, 1);
  const quantity = episode.random.lots(1, 5);
  call.trade(quantity, 95n);
  call.gains('option-premium', -quantity * 1_000_000n * 95n);
  future.gains('futures-mark', quantity * 1_000_000n * (future.mark(13_900n, 1n) - 13_800n));
  for (const participant of [episode.deliverer, episode.receiver]) {
    const tender = {
      participant,
      account: 'own',
      security: future.security,
      bond,
      quantity: String(quantity),
    };
    episode.say(LAST_DAY, '16:00', { type: 'futures-tender', ...tender });
    figures.add(`${participant} ${bond} face`, quantity * 100_000_000n);
  }
}

/**
 * Futures and options from trade to end. Gives what each side must receive over a contract's life, from its first and
 * last prices alone.
 */
export function positions(episode: Episode): Totals {
  const figures = new Totals();
  for (const story of [onIndex, onStock, onBonds]) story(episode, figures);
  return figures;
}
