import { type Instrument, tradingUnit } from '../market/instrument';
import { plain } from '../money/decimal';

// Quantities are whole, so the rules count them as bigints. Messages and notes carry them as strings.

export function unitOf(instrument: Instrument): bigint {
  return BigInt(plain(tradingUnit(instrument)));
}

export function inWholeUnits(quantity: bigint, unit: bigint): bigint {
  return quantity - (quantity % unit);
}

export function least(first: bigint, second: bigint): bigint {
  return first < second ? first : second;
}

export function largerFirst(first: bigint, second: bigint): number {
  return Math.sign(Number(second - first));
}

export function totalOf(items: readonly { readonly quantity: bigint | string }[]): bigint {
  return items.reduce((total, { quantity }) => total + BigInt(quantity), 0n);
}

/** Serves each item in full, in order, until the supply runs out. Those that get nothing are left out. */
export function fillInOrder<Item extends { readonly quantity: bigint }>(
  items: readonly Item[],
  supply: bigint,
): Item[] {
  const filled: Item[] = [];
  let left = supply;
  for (const item of items) {
    if (left === 0n) break;
    const quantity = least(item.quantity, left);
    filled.push({ ...item, quantity });
    left -= quantity;
  }
  return filled;
}
