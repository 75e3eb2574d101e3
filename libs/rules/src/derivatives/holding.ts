import type { Fill } from './fills';
import { type Points, pointsOf } from './points';

/** What an account holds of a contract overnight. Plain JSON. */
export type OpenPosition = readonly [participant: string, account: string, long: string, short: string];

/** One account's day in one contract, as the steps of the day work on it. Long and short are gross. */
export class Holding {
  long = 0n;
  short = 0n;
  bought = 0n;
  boughtAt: Points = 0n;
  sold = 0n;
  soldAt: Points = 0n;
  closing = 0n;
  exercised = 0n;
  assigned = 0n;
  /** Whether it began the day with a position, or traded. */
  isActive = false;

  constructor(
    readonly participant: string,
    readonly account: string,
  ) {}

  get net(): bigint {
    return this.long - this.short;
  }

  /** After the day's transfers. A close-out takes as much from each side. */
  get netBeforeTrades(): bigint {
    return this.net - this.bought + this.sold;
  }

  get isOpen(): boolean {
    return this.long > 0n || this.short > 0n;
  }

  get hasTraded(): boolean {
    return this.bought > 0n || this.sold > 0n;
  }

  bringIn([, , long, short]: OpenPosition): void {
    this.long += BigInt(long);
    this.short += BigInt(short);
    this.isActive = true;
  }

  /** A buy adds to long and a sale to short, even if it is to close. */
  add(fill: Fill): void {
    const [bought, sold] = [BigInt(fill[3]), BigInt(fill[5])];
    this.long += bought;
    this.bought += bought;
    this.boughtAt += pointsOf(fill[4]);
    this.short += sold;
    this.sold += sold;
    this.soldAt += pointsOf(fill[6]);
    this.closing += BigInt(fill[7]);
    this.isActive = true;
  }
}

export const least = (first: bigint, second: bigint): bigint => (first < second ? first : second);

export const sizeOf = (signed: bigint): bigint => (signed < 0n ? -signed : signed);
