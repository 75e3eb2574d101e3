import type { AnyPaymentKind, CashStream } from '@kessai/contracts';
import { type Decimal, sum } from '../money/decimal';

/** Something that goes into a participant's amount for a day. Plain JSON. */
export interface Part {
  readonly stream: CashStream;
  readonly kind: AnyPaymentKind;
  /** Receipts positive. Null while it waits for data. */
  readonly amount: string | null;
  /** What a `trade-amount` is the net of. */
  readonly turnover?: { readonly sales: string; readonly trades: number };
}

/** Art. 50(2)(1)b and c, and Fail Rules 8(3). fails-service publishes them as payments. */
export const MARKS: readonly AnyPaymentKind[] = ['fail-mark', 'fail-accrual-adjustment'];
export const COUPONS: readonly AnyPaymentKind[] = ['coupon-equivalent', 'coupon-equivalent-payout'];

export function totalOf(parts: readonly Part[]): Decimal {
  return sum(parts.flatMap(({ amount }) => amount ?? []));
}

export const isKnown = ({ amount }: Part): boolean => amount !== null;
