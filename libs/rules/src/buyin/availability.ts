import type { IsoDate } from '../calendar/dates';
import { compareText, groupBy } from '../common/collections';
import type { Fail } from './knowledge';
import { inWholeUnits, largerFirst, least, totalOf } from './quantities';

/** What one auction bought for one obligation, of either side. */
export interface Purchase {
  readonly obligationId: string;
  readonly settlementDate: IsoDate;
  readonly quantity: string;
}

/** A quantity of one obligation. */
export interface Portion {
  readonly fail: Fail;
  readonly quantity: bigint;
}

/** A report from before a purchase settles still counts the shares that were bought. */
export function predates(fail: Fail, purchase: Purchase): boolean {
  return fail.reportDate < purchase.settlementDate;
}

/** What can still be bought for each obligation, so that the same shares are never bought twice. */
export class Availability {
  private readonly byObligation: ReadonlyMap<string, readonly Purchase[]>;
  private readonly totals = new WeakMap<readonly Fail[], { settlementDate: IsoDate; quantity: bigint }[]>();

  constructor(readonly purchases: readonly Purchase[]) {
    this.byObligation = groupBy(purchases, ({ obligationId }) => obligationId);
  }

  /** The obligations that have something available, and how much. */
  of(fails: readonly Fail[]): Portion[] {
    return fails
      .map((fail) => {
        const bought = this.byObligation.get(fail.obligationId)?.filter((each) => predates(fail, each)) ?? [];
        return { fail, quantity: BigInt(fail.unsettled) - totalOf(bought) };
      })
      .filter(({ quantity }) => quantity > 0n);
  }

  /** The same by original settlement day. Remembered, as every request of a participant asks it again. */
  bySettlementDay(fails: readonly Fail[]): readonly { settlementDate: IsoDate; quantity: bigint }[] {
    let totals = this.totals.get(fails);
    if (!totals) {
      const days = groupBy(this.of(fails), ({ fail }) => fail.settlementDate);
      totals = [...days].map(([settlementDate, portions]) => ({
        settlementDate,
        quantity: totalOf(portions),
      }));
      this.totals.set(fails, totals);
    }
    return totals;
  }
}

/** Obligations that requests take from in turn: the oldest first, and in whole units. */
export class FailQueue {
  private readonly waiting: { readonly fail: Fail; left: bigint }[];
  private front = 0;

  /** Between obligations of one settlement day, `ties` says whether size counts before the id. */
  constructor(
    available: readonly Portion[],
    private readonly unit: bigint,
    ties: 'by-id' | 'larger-first',
  ) {
    this.waiting = available
      .toSorted(
        (first, second) =>
          compareText(first.fail.settlementDate, second.fail.settlementDate) ||
          (ties === 'larger-first' ? largerFirst(first.quantity, second.quantity) : 0) ||
          compareText(first.fail.obligationId, second.fail.obligationId),
      )
      .map(({ fail, quantity }) => ({ fail, left: inWholeUnits(quantity, unit) }))
      .filter(({ left }) => left > 0n);
  }

  /** Takes up to `wanted` from the obligations that were due on or before a day. */
  take(wanted: bigint, dueBy: IsoDate): Portion[] {
    const portions: Portion[] = [];
    for (let left = inWholeUnits(wanted, this.unit); left > 0n;) {
      const next = this.waiting[this.front];
      if (!next || next.fail.settlementDate > dueBy) break;
      const quantity = least(left, next.left);
      portions.push({ fail: next.fail, quantity });
      left -= quantity;
      next.left -= quantity;
      if (next.left === 0n) this.front += 1;
    }
    return portions;
  }
}
