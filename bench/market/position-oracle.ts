import type { Input, Payment, Result } from '@kessai/contracts';
import { Calendar, type IsoDate } from '@kessai/rules';
import type { MarketDay } from './market';
import { toSen, Totals } from './oracle';

type Terms = Input<'derivative'>;

interface Holding {
  readonly participant: string;
  readonly terms: Terms;
  long: bigint;
  short: bigint;
  /** What the contracts cost, in sen a point: at the trades' prices on their day, and at the last mark after it. */
  costSen: bigint;
}

/**
 * Works out a `DerivativesMarket`'s positions and cash in whole numbers, with none of the product's rules: it shares only
 * the calendar. The market is whole and sends no notice, so at expiry all that is in the money is exercised and assigned.
 */
export class PositionOracle {
  private readonly calendar = new Calendar();
  private readonly contracts = new Map<string, Terms>();
  /** By participant, account and contract. */
  private readonly holdings = new Map<string, Holding>();
  private readonly expected = new Totals();

  /** Every business day must come, in order. */
  add(day: MarketDay): void {
    const prices = new Map<string, bigint>();
    for (const message of day.messages()) {
      if (message.type === 'derivative') this.contracts.set(message.security, message);
      else if (message.type === 'price') prices.set(message.security, toSen(message.value));
      else if (message.type === 'trade') this.addTrade(message);
    }
    const [eve, payDay] = [this.calendar.previous(day.date), this.calendar.next(day.date)];
    for (const [name, holding] of this.holdings) {
      const { kind, lastTradingDate, security, underlying = '', multiplier = '100' } = holding.terms;
      const expires = lastTradingDate === (kind === 'stock-option' ? day.date : eve);
      const pay = (payment: string, sen: bigint): void => {
        const yen = (sen * BigInt(multiplier)) / 100n;
        this.expected.add(`${payDay} ${name} ${payment}`, yen);
        this.expected.add(`${payDay} ${holding.participant} settled`, yen);
      };
      const net = holding.long - holding.short;
      const priceSen = prices.get(expires ? underlying : security) ?? 0n;
      const worthSen = kind === 'index-future' ? net * priceSen : 0n;
      pay(
        kind !== 'index-future' ? 'option-premium' : expires ? 'final-settlement' : 'futures-mark',
        worthSen - holding.costSen,
      );
      holding.costSen = worthSen;
      if (!expires) this.hold(day.date, name, { long: holding.long, short: holding.short });
      else if (kind !== 'index-future') {
        const gainSen =
          (priceSen - toSen(holding.terms.strike ?? '')) * (holding.terms.right === 'call' ? 1n : -1n);
        if (gainSen > 0n) this.hold(day.date, name, { exercised: holding.long, assigned: holding.short });
        if (gainSen > 0n && kind === 'index-option') pay('option-exercise', net * gainSen);
      }
      if (expires) this.holdings.delete(name);
    }
  }

  /** The revisions of one result must come in order. */
  async disagreements(results: AsyncIterable<Result> | Iterable<Result>): Promise<string[]> {
    const standing = new Map<string, [string, bigint][]>();
    for await (const result of results) standing.set(result.id, result.void ? [] : figuresOf(result));
    const left = new Totals(this.expected);
    for (const figures of standing.values()) for (const [name, figure] of figures) left.add(name, -figure);
    return [...left].flatMap(([name, figure]) => (figure === 0n ? [] : `${name}: off by ${figure}`));
  }

  private addTrade({ participant, account, security, side, closing, ...trade }: Input<'trade'>): void {
    const [name, terms] = [`${participant} ${account} ${security}`, this.contracts.get(security)];
    if (!terms) throw new Error(`The market lacks the terms of ${security}`);
    const holding = this.holdings.get(name) ?? { participant, terms, long: 0n, short: 0n, costSen: 0n };
    const quantity = BigInt(trade.quantity);
    if (closing) holding[side === 'buy' ? 'short' : 'long'] -= quantity;
    else holding[side === 'buy' ? 'long' : 'short'] += quantity;
    holding.costSen += toSen(trade.price) * (side === 'buy' ? quantity : -quantity);
    this.holdings.set(name, holding);
  }

  private hold(date: IsoDate, name: string, figures: Record<string, bigint>): void {
    for (const [what, figure] of Object.entries(figures))
      if (figure !== 0n) this.expected.add(`${date} ${name} ${what}`, figure);
  }
}

/** Anything else, such as an alert, is a disagreement by itself. */
function figuresOf(result: Result): [string, bigint][] {
  switch (result.type) {
    case 'position':
      return (['long', 'short', 'exercised', 'assigned'] as const)
        .filter((what) => (result[what] ?? '0') !== '0')
        .map((what) => [
          `${result.date} ${result.participant} ${result.account} ${result.security} ${what}`,
          BigInt(result[what] ?? 0),
        ]);
    case 'payment': {
      const { date, payer, payee, ref, security, kind, amount }: Payment = result;
      const [participant, sign] = payer === 'JSCC' ? [payee, 1n] : [payer, -1n];
      return [[`${date} ${participant} ${ref} ${security} ${kind}`, sign * BigInt(amount)]];
    }
    case 'net-settlement':
      return [[`${result.date} ${result.participant} settled`, BigInt(result.amount)]];
    default:
      return [[result.id, 1n]];
  }
}
