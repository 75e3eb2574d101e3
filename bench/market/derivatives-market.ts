import type { Input } from '@kessai/contracts';
import type { MarketDay } from './market';
import { around } from './random';
import { INSTRUMENT_DEFAULTS } from './reference';
import { MARKET_DAY } from './shape';
import { World } from './world';

export interface DerivativesShape {
  /** On a day with trades. */
  readonly sides: number;
  readonly series: number;
  readonly accounts: number;
  /** Half of the series expire on day 1. Otherwise all outlast the market. */
  readonly hasExpiry: boolean;
}

type Terms = Input<'derivative'>;

const [INDEX, STOCK] = ['NK225', 'S00001'];
const SERIES_FOR_A_FUTURE = 200;
/** A future is traded by a tenth of the accounts, and an option by so many. */
const ACCOUNTS_IN_AN_OPTION = 4;
const FAR_DAY = 200;

/**
 * Futures and options among the accounts of 90 participants. One series in 200 is an index future, and those have half of
 * the trades. The rest are options on the index or a stock. Every fifth trade closes the one before.
 */
export class DerivativesMarket {
  private readonly world = new World(MARKET_DAY);
  readonly contracts: readonly Terms[];

  constructor(readonly shape: DerivativesShape) {
    this.contracts = Array.from({ length: shape.series }, (_, index) => this.termsOf(index));
  }

  /** The day before the first, which states the contracts. */
  opening(): MarketDay {
    return this.dayOf(-1, () => [
      { ...INSTRUMENT_DEFAULTS, security: STOCK, kind: 'stock' },
      ...this.contracts,
    ]);
  }

  tradingDay(day: number): MarketDay {
    return this.dayOf(
      day,
      () => this.trades(day),
      () => this.prices(day),
    );
  }

  /** No trades. Each contract is stated again beside its price, as JPX's file does. */
  quietDay(day: number, others: readonly Input[] = []): MarketDay {
    return this.dayOf(
      day,
      () => this.contracts,
      () => this.prices(day),
      () => others,
    );
  }

  /** Series that nobody holds. */
  idleContracts(length: number): Terms[] {
    return Array.from({ length }, (_, index) => this.termsOf(this.shape.series + index));
  }

  *prices(day: number, contracts = this.contracts): Generator<Input<'price'>> {
    const random = this.world.random('settlement', day);
    const price = { type: 'price', date: this.world.dateOf(day), exchange: 'tokyo' } as const;
    for (const terms of this.listedOn(day, contracts)) {
      const value = String(
        terms.kind === 'index-future' ? random.lots(3_780, 3_820, 10n) : random.lots(1, 500),
      );
      yield { ...price, security: terms.security, kind: 'settlement', value };
    }
    if (day !== 1 || !this.shape.hasExpiry) return;
    yield { ...price, security: INDEX, kind: 'final-settlement', value: '38012.37' };
    yield { ...price, security: STOCK, kind: 'close', value: '2505' };
  }

  private dayOf(day: number, ...parts: (() => Iterable<Input>)[]): MarketDay {
    return {
      date: this.world.dateOf(day),
      isLeadIn: day < 0,
      close: { type: 'clock', time: this.world.at(day, '17:00') },
      *messages() {
        for (const part of parts) yield* part();
      },
    };
  }

  private termsOf(index: number): Terms {
    const isFuture = index % SERIES_FOR_A_FUTURE < 2 && Math.floor(index / SERIES_FOR_A_FUTURE) % 2 === 0;
    const isOnStock = !isFuture && index % 3 === 0;
    // A stock option expires on its last trading day, and the others on the day after.
    const lastDay = this.shape.hasExpiry && index % 2 === 1 ? Number(isOnStock) : FAR_DAY;
    const terms = {
      ...({ type: 'derivative', security: String(100_000_000 + index) } as const),
      ...{ lastTradingDate: this.world.dateOf(lastDay), multiplier: '1000', underlying: INDEX },
    };
    if (isFuture) return { ...terms, kind: 'index-future' };
    const [right, step] = [index % 4 < 2 ? 'call' : 'put', (index % 41) - 20] as const;
    return isOnStock
      ? {
          ...terms,
          kind: 'stock-option',
          multiplier: '100',
          underlying: STOCK,
          right,
          strike: String(2_500 + 50 * step),
        }
      : { ...terms, kind: 'index-option', right, strike: String(38_000 + 250 * step) };
  }

  private listedOn(day: number, contracts: readonly Terms[]): Terms[] {
    return contracts.filter(({ lastTradingDate }) => lastTradingDate >= this.world.dateOf(day));
  }

  private *trades(day: number): Generator<Input<'trade'>> {
    const { world, shape } = this;
    const [random, tradeDate] = [world.random('derivatives', day), world.dateOf(day)];
    const nextTime = world.spread(day, '08:45', '15:45', shape.sides / 2);
    const listed = this.listedOn(day, this.contracts);
    const futures = listed.filter(({ kind }) => kind === 'index-future');
    const options = listed.filter(({ kind }) => kind !== 'index-future');
    const draw = (): { security: string; quantity: string; accounts: number[]; isFuture: boolean } => {
      const isFuture = random.oneIn(2);
      const { security } = random.pick(isFuture ? futures : options);
      const circle = isFuture ? Math.ceil(shape.accounts / 10) : ACCOUNTS_IN_AN_OPTION;
      const seller = random.between(0, circle - 1);
      const accounts = [seller, (seller + random.between(1, circle - 1)) % circle].map(
        (place) => (Number(security) * 7 + place) % shape.accounts,
      );
      return { security, quantity: String(random.lots(1, 20)), accounts, isFuture };
    };
    let deal = draw();
    for (let index = 0; index < shape.sides / 2; index += 1) {
      const closing = index % 5 === 4;
      deal = closing ? { ...deal, accounts: deal.accounts.toReversed() } : draw();
      const { security, quantity } = deal;
      const price = String(deal.isFuture ? random.lots(3_780, 3_820, 10n) : random.lots(1, 500));
      const [tradeId, time] = [`${tradeDate.replaceAll('-', '')}-${index}`, nextTime()];
      for (const [place, number] of deal.accounts.entries()) {
        const holder = { participant: around(world.participants, number), account: `C${number}` };
        const side = place === 0 ? 'sell' : 'buy';
        yield {
          type: 'trade',
          tradeId,
          side,
          ...holder,
          security,
          quantity,
          price,
          tradeDate,
          closing,
          time,
        };
      }
    }
  }
}
