import type { BillLine } from './bill-layout';

export const size = (amount: bigint): bigint => (amount < 0n ? -amount : amount);
const signOf = (amount: bigint): number => Number(amount > 0n) - Number(amount < 0n);

/** The signs of the lines that a word marks as charges or as credits. */
export class MarkedSigns {
  private readonly charges = new Set<number>();
  private readonly credits = new Set<number>();

  add(sign: number, isCredit: boolean): void {
    (isCredit ? this.credits : this.charges).add(sign);
  }

  /** A charge's sign, if every sign only repeats its line's word. */
  get ofCharge(): bigint | undefined {
    const { charges, credits } = this;
    const fits = (sign: number): boolean => !charges.has(-sign) && !credits.has(sign);
    if (credits.has(-1) && fits(1)) return 1n;
    return charges.has(-1) && fits(-1) ? -1n : undefined;
  }
}

/** Signs alone do not say whether below zero is paid or received. */
export const hasOnlySigns = (lines: readonly BillLine[]): boolean =>
  lines.some(({ direction }) => direction === 'sign') && lines.every(({ direction }) => direction !== 'word');

/** Whether most of a bill's charges have the other sign than ours. One that we lack is taken to be paid. */
export function isReversed(charges: readonly { billed: bigint; ours: bigint }[]): boolean {
  return charges.reduce((votes, { billed, ours }) => votes + signOf(billed) * (signOf(ours) || 1), 0) < 0;
}
