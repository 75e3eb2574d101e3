import { CASH_STREAMS, type Result, type Side } from '@kessai/contracts';
import { compareText } from '@kessai/rules';
import { largestFirst, Tally } from './tally';
import { Top } from './top';

export type Settlement = Result<'net-settlement'>;
export type Delivery = Result<'net-delivery'>;
type Limit = Result<'dvp-limit'>;

const MOST_AMOUNTS = 300;
const MOST_DELIVERIES_OF_A_SIDE = 200;
const MOST_LIMITS = 100;

const largestDeliveries = (): Top<Delivery> =>
  new Top<Delivery>(
    MOST_DELIVERIES_OF_A_SIDE,
    (first, second) => largestFirst(first.amount, second.amount) || compareText(first.id, second.id),
  );

/** One settlement day's cash and securities. */
export class NetsOfDay {
  readonly participants = new Set<string>();
  readonly toPay = new Tally();
  readonly toReceive = new Tally();
  incomplete = 0;
  readonly amounts = new Top<Settlement>(
    MOST_AMOUNTS,
    (first, second) =>
      Number(first.complete) - Number(second.complete) ||
      compareText(first.participant, second.participant) ||
      CASH_STREAMS.indexOf(first.stream) - CASH_STREAMS.indexOf(second.stream),
  );

  readonly deliveries: Record<Side, Top<Delivery>> = {
    deliver: largestDeliveries(),
    receive: largestDeliveries(),
  };
  /** Net deliveries of nothing. */
  flat = 0;

  addAmount(settlement: Settlement): void {
    const amount = BigInt(settlement.amount);
    if (amount < 0n) this.toPay.add(-amount);
    if (amount > 0n) this.toReceive.add(amount);
    if (!settlement.complete) this.incomplete += 1;
    this.participants.add(settlement.participant);
    this.amounts.add(settlement);
  }

  addDelivery(delivery: Delivery): void {
    if (delivery.side === null) this.flat += 1;
    else this.deliveries[delivery.side].add(delivery);
  }
}

export const tightestLimits = (): Top<Limit> =>
  new Top<Limit>(
    MOST_LIMITS,
    (first, second) =>
      Number(BigInt(first.available) - BigInt(second.available)) || compareText(first.id, second.id),
  );
