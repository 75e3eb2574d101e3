import {
  joinKey,
  JSCC,
  type Payment,
  type PositionPaymentKind,
  type Result,
  type Side,
} from '@kessai/contracts';
import { compareText } from '@kessai/rules';
import { isPositionKind } from '../results/revisions';
import { LastDay } from './last-day';
import { entryOf, largestFirst, Tally } from './tally';
import { Top } from './top';

export type Position = Result<'position'>;
type Delivery = Result<'futures-delivery'>;

const MOST_POSITIONS = 200;
const MOST_DELIVERIES = 100;

const contractsIn = ({ long, short, exercised = '0', assigned = '0' }: Position): bigint =>
  BigInt(long) + BigInt(short) + BigInt(exercised) + BigInt(assigned);

export class PositionsOfDay {
  open = 0;
  /** Those that have an open position. */
  readonly accounts = new Set<string>();
  exercised = 0n;
  assigned = 0n;
  readonly margin = new Tally();
  readonly largest = new Top<{ position: Position; contracts: bigint }>(
    MOST_POSITIONS,
    (first, second) =>
      Number(second.contracts - first.contracts) || compareText(first.position.id, second.position.id),
  );

  add(position: Position): void {
    if (position.long !== '0' || position.short !== '0') {
      this.open += 1;
      this.accounts.add(joinKey([position.participant, position.account]));
    }
    this.exercised += BigInt(position.exercised ?? 0);
    this.assigned += BigInt(position.assigned ?? 0);
    if (position.margin !== undefined) this.margin.add(position.margin);
    this.largest.add({ position, contracts: contractsIn(position) });
  }
}

export class DeliveriesOfDay {
  readonly face: Record<Side, Tally> = { deliver: new Tally(), receive: new Tally() };
  readonly largest = new Top<Delivery>(
    MOST_DELIVERIES,
    (first, second) => largestFirst(first.face, second.face) || compareText(first.id, second.id),
  );

  add(delivery: Delivery): void {
    this.face[delivery.side].add(delivery.face);
    this.largest.add(delivery);
  }
}

/** Futures, options and when-issued contracts. */
export class Positions {
  readonly held = new LastDay(() => new PositionsOfDay());
  readonly deliveries = new LastDay(() => new DeliveriesOfDay());
  /** Of all days, as the participants see it. */
  readonly cash = new Map<PositionPaymentKind, { paid: Tally; received: Tally }>();

  get isEmpty(): boolean {
    return this.held.date === '' && this.deliveries.date === '' && this.cash.size === 0;
  }

  add(result: Result): void {
    if (result.type === 'position') this.held.on(result.date)?.add(result);
    if (result.type === 'futures-delivery') this.deliveries.on(result.date)?.add(result);
    if (result.type === 'payment') this.addPayment(result);
  }

  private addPayment({ kind, payee, amount }: Payment): void {
    if (!isPositionKind(kind)) return;
    const cash = entryOf(this.cash, kind, () => ({ paid: new Tally(), received: new Tally() }));
    cash[payee === JSCC ? 'paid' : 'received'].add(amount);
  }
}
