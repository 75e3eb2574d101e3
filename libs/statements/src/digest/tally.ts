/** How many amounts there were, and their sum in whole yen. */
export class Tally {
  count = 0;
  amount = 0n;

  add(amount: string | bigint): void {
    this.count += 1;
    this.amount += BigInt(amount);
  }
}

export function totalOf(tallies: Iterable<Tally | undefined>): bigint {
  let total = 0n;
  for (const tally of tallies) total += tally?.amount ?? 0n;
  return total;
}

/** The map's entry, made if there is none. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function countIn<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

/** Orders whole yen by size, largest first, without parsing them. */
export function largestFirst(first: string, second: string): number {
  const [one, other] = [first.replace('-', ''), second.replace('-', '')];
  return other.length - one.length || Number(one < other) - Number(one > other);
}
