import type { Input, Result } from '@kessai/contracts';
import type { MarketDay } from './market';
import { toSen, Totals } from './oracle';
import { fromSen } from './prices';
import { around } from './random';
import { INSTRUMENT_DEFAULTS } from './reference';
import { MARKET_DAY } from './shape';
import { World } from './world';

/** One day's trades on an exchange, in 4,000 stocks among 90 participants. The first participant has a tenth of the sides. */
export class ExchangeDay implements MarketDay {
  private readonly world = new World({ ...MARKET_DAY, issues: 5_000 });
  readonly date = this.world.dateOf(0);
  readonly settlementDate = this.world.dateOf(2);
  readonly isLeadIn = false;
  /** The evening on which its nets are due. */
  readonly close: Input<'clock'> = { type: 'clock', time: this.world.at(1, '17:00') };
  readonly busiest = around(this.world.participants, 0);
  readonly reference: Input[] = this.world.stocks.map(({ security }) => ({
    ...INSTRUMENT_DEFAULTS,
    security,
    kind: 'stock',
  }));

  constructor(
    readonly sides: number,
    /** Puts a tenth of the trades in the first stock. */
    private readonly hasHotIssue = false,
  ) {}

  *messages(): Generator<Input<'trade'>> {
    const { world, date: tradeDate } = this;
    const [random, nextTime] = [world.random('trades'), world.spread(0, '09:00', '15:30', this.sides / 2)];
    for (let index = 0; index < this.sides / 2; index += 1) {
      const { security, levelSen } =
        this.hasHotIssue && random.oneIn(10) ? around(world.stocks, 0) : random.pick(world.stocks);
      const [seller, buyer] = random
        .pair(world.participants)
        .map((code) => (random.oneIn(10) ? this.busiest : code));
      const [quantity, price] = [
        String(random.lots(1, 50, 100n)),
        fromSen(levelSen + random.lots(-50, 50, 10n)),
      ];
      const [tradeId, time] = [`${tradeDate.replaceAll('-', '')}-${index}`, nextTime()];
      for (const [side, participant = ''] of [
        ['sell', seller],
        ['buy', buyer],
      ] as const)
        yield { type: 'trade', tradeId, side, participant, security, quantity, price, tradeDate, time };
    }
  }

  /** Where results differ from the trades added up in whole numbers, with none of the product's rules. */
  async disagreements(results: AsyncIterable<Result>): Promise<string[]> {
    const left = new Totals();
    for (const { side, participant, security, quantity, price } of this.messages()) {
      const sold = side === 'sell' ? BigInt(quantity) : -BigInt(quantity);
      const yen = (toSen(price) * sold) / 100n;
      left.add(`${participant} ${security} shares`, sold);
      for (const name of [`${participant} ${security} yen`, `${participant} settled`, `${participant} paid`])
        left.add(name, yen);
    }
    for await (const result of results) {
      if (result.type === 'net-delivery') {
        const { participant, security, side, quantity, amount } = result;
        left.add(
          `${participant} ${security} shares`,
          side === 'deliver' ? -BigInt(quantity) : BigInt(quantity),
        );
        left.add(`${participant} ${security} yen`, -BigInt(amount));
      } else if (result.type === 'net-settlement')
        left.add(`${result.participant} settled`, -BigInt(result.amount));
      else if (result.type !== 'payment') left.add(result.id, 1n);
      else if (result.payer === 'JSCC') left.add(`${result.payee} paid`, -BigInt(result.amount));
      else left.add(`${result.payer} paid`, BigInt(result.amount));
    }
    return [...left].flatMap(([name, figure]) => (figure === 0n ? [] : `${name}: off by ${figure}`));
  }
}
