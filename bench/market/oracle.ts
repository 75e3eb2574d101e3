import { CASH, type Input } from '@kessai/contracts';
import { Calendar, groupBy, type IsoDate } from '@kessai/rules';
import type { Market, MarketDay } from './market';

/** Sums by name. A name starts with the date of the results that it adds up. */
export class Totals extends Map<string, bigint> {
  add(name: string, figure: bigint): void {
    this.set(name, (this.get(name) ?? 0n) + figure);
  }
}

/** A price of at most two decimals, in hundredths of a yen. */
export function toSen(price: string): bigint {
  const [whole = '', fraction = ''] = price.split('.');
  if (fraction.length > 2) throw new RangeError(`${price} is not a whole number of sen`);
  return BigInt(whole + fraction.padEnd(2, '0'));
}

function known<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new Error(`The market lacks ${what}`);
  return value;
}

/** The prices that collateral is valued at, the best first. Tokyo always has one. */
const MARKET_PRICES = ['jsda-average', 'final-quote', 'close'];

/**
 * Works out what a market's messages must come to, in whole numbers and with none of the product's rules: it shares
 * only the calendar. It knows just the cases that a market without incidents has.
 */
class Oracle {
  private readonly calendar = new Calendar();
  private readonly kinds = new Map<string, string>();
  private readonly clearingFundRatios = new Map<string, bigint>();
  /** By the day on which they count. */
  private readonly marketPrices = new Map<IsoDate, Map<string, bigint>>();
  private readonly requests = new Map<IsoDate, Input<'buyin-request'>[]>();

  constructor(reference: readonly Input[]) {
    for (const fact of reference) {
      if (fact.type === 'instrument') this.kinds.set(fact.security, fact.kind);
      if (fact.type === 'collateral-ratio') this.clearingFundRatios.set(fact.kind, BigInt(fact.ratio));
    }
  }

  /** What is published by the end of a day. The days must come in order. */
  totalsOf(day: MarketDay): Totals {
    const { date } = day;
    const totals = new Totals();
    const prices = new Map<string, bigint>();
    const failing: Input<'delivery-status'>[] = [];
    const requests: Input<'buyin-request'>[] = [];
    const offers: Input<'buyin-offer'>[] = [];
    for (const message of day.messages()) {
      if (message.type === 'delivery-status' && message.unsettled !== '0') failing.push(message);
      else if (message.type === 'buyin-request') requests.push(message);
      else if (message.type === 'buyin-offer') offers.push(message);
      else if (message.type === 'collateral-holding') this.addHolding(totals, message);
      else if (message.type === 'jgb-trade') this.addTrade(totals, message);
      else if (message.type === 'price' && message.exchange === 'tokyo') {
        prices.set(`${message.security} ${message.kind}`, toSen(message.value));
      }
    }
    for (const status of failing) this.addFail(totals, status, prices);
    for (const own of groupBy(
      failing,
      ({ participant, security }) => `${participant} ${security}`,
    ).values()) {
      if (new Set(own.map(({ side }) => side)).size > 1) totals.add(`${date} alert not-netted count`, 1n);
    }
    this.addAuctions(totals, date, offers);
    this.addSubstitutePrices(totals, this.calendar.plus(date, 2), prices);
    this.requests.set(this.calendar.plus(date, 2), requests).delete(date);
    this.marketPrices.delete(date);
    return totals;
  }

  /** Fail rules 3 and 4(1): 0.04% for each calendar day to the next business day, and 0.02% from S+4. */
  private addFail(totals: Totals, status: Input<'delivery-status'>, prices: Map<string, bigint>): void {
    const { date, security, side } = status;
    const valueSen =
      known(prices.get(`${security} dvp-clearing`), `a price of ${security}`) * BigInt(status.unsettled);
    const days = BigInt((Date.parse(this.calendar.next(date)) - Date.parse(date)) / 86_400_000);
    const charge = (kind: string, basisPoints: bigint): void => {
      totals.add(`${date} ${kind} count`, 1n);
      totals.add(`${date} ${kind} yen`, (valueSen * basisPoints) / 1_000_000n);
    };
    charge(side === 'deliver' ? 'delay-compensation' : 'delay-compensation-payout', 4n * days);
    if (side === 'deliver' && date >= this.calendar.plus(status.settlementDate, 4))
      charge('delay-penalty', 2n);
    totals.add(`${date} fail-position count`, 1n);
  }

  /** Fail rules 16: the cheapest offers are taken, and all are paid the highest price among them. */
  private addAuctions(totals: Totals, date: IsoDate, offers: readonly Input<'buyin-offer'>[]): void {
    const books = groupBy(offers, ({ security }) => security);
    for (const [security, requests] of groupBy(this.requests.get(date) ?? [], (each) => each.security)) {
      const sought = requests.reduce((sum, { quantity }) => sum + BigInt(quantity), 0n);
      let offered = 0n;
      const last = books
        .get(security)
        ?.sort((first, second) => (toSen(first.price) < toSen(second.price) ? -1 : 1))
        .find(({ quantity }) => (offered += BigInt(quantity)) >= sought);
      const proceeds = (toSen(known(last, `enough offers of ${security}`).price) * sought) / 100n;
      totals.add(`${date} executed auction count`, 1n);
      totals.add(`${date} executed auction quantity`, sought);
      totals.add(`${this.calendar.next(date)} buyin-sale-proceeds yen`, proceeds);
    }
  }

  private addSubstitutePrices(totals: Totals, depositDay: IsoDate, prices: Map<string, bigint>): void {
    const marketPrices = new Map<string, bigint>();
    this.marketPrices.set(depositDay, marketPrices);
    for (const security of this.kinds.keys()) {
      const price = MARKET_PRICES.map((kind) => prices.get(`${security} ${kind}`)).find(Boolean);
      if (price === undefined) continue;
      marketPrices.set(security, price);
      totals.add(`${depositDay} substitute-price count`, 1n);
      totals.add(`${depositDay} substitute-price sen`, this.substituteSen(security, price, 'exchange'));
    }
  }

  /** A government bond counts for 95%, cut to the sen; a share or a fund for 70%, cut to the yen. */
  private substituteSen(security: string, priceSen: bigint, purpose: string): bigint {
    const kind = known(this.kinds.get(security), `the instrument ${security}`);
    const [usualRatio, cutSen] = kind === 'government-bond' ? [95n, 1n] : [70n, 100n];
    const ratio =
      purpose === 'clearing-fund' ? known(this.clearingFundRatios.get(kind), 'a ratio') : usualRatio;
    return ((priceSen * ratio) / 100n / cutSen) * cutSen;
  }

  private addHolding(
    totals: Totals,
    { date, security, purpose, quantity }: Input<'collateral-holding'>,
  ): void {
    let value = BigInt(quantity);
    if (security !== CASH) {
      const price = known(this.marketPrices.get(date)?.get(security), `a price of ${security}`);
      const basis = this.kinds.get(security) === 'government-bond' ? 100n : 1n;
      value = (this.substituteSen(security, price, purpose) * value) / basis / 100n;
    }
    totals.add(`${date} collateral-value count`, 1n);
    totals.add(`${date} collateral-value yen`, value);
    totals.add(`${date} deposited yen`, value);
  }

  /** However trades are netted, each is instructed once and each party ends where it would have without netting. */
  private addTrade(totals: Totals, trade: Input<'jgb-trade'>): void {
    const [date, face, amount] = [trade.settlementDate, BigInt(trade.face), BigInt(trade.amount)];
    totals.add(`${date} instructed face`, face);
    totals.add(`${date} ${trade.deliverer} net face`, -face);
    totals.add(`${date} ${trade.receiver} net face`, face);
    totals.add(`${date} ${trade.deliverer} net funds`, amount);
    totals.add(`${date} ${trade.receiver} net funds`, -amount);
  }
}

/** Day by day, what the results that its closing tick has brought out must add up to. */
export function* expectedTotals(market: Market): Generator<{ date: IsoDate; totals: Totals }> {
  if (market.shape.incidents) throw new RangeError('The oracle knows only markets without incidents.');
  const oracle = new Oracle(market.reference);
  for (const day of market.days()) yield { date: day.date, totals: oracle.totalsOf(day) };
}
