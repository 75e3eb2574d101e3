import { createHash } from 'node:crypto';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';

/** The item at a place in a list that starts again after its end. */
export function around<Item>(items: readonly Item[], place: number): Item {
  const item = items[place % items.length];
  if (item === undefined) throw new RangeError(`A list of ${items.length} has no item ${place}`);
  return item;
}

/** A stream of draws named by a seed and a label, so that any part of a market can be made without the rest. */
export class Random {
  private readonly generator: RandomGenerator;

  constructor(seed: number, ...label: readonly (string | number)[]) {
    const digest = createHash('sha256')
      .update(`${seed}/${label.join('/')}`)
      .digest();
    this.generator = xoroshiro128plus(digest.readInt32BE());
    this.generator.next();
  }

  /** Both ends included. */
  between(least: number, most: number): number {
    return uniformInt(this.generator, least, most);
  }

  /** From `least` to `most` times a lot. */
  lots(least: number, most: number, lot = 1n): bigint {
    return BigInt(this.between(least, most)) * lot;
  }

  oneIn(cases: number): boolean {
    return this.between(1, cases) === 1;
  }

  pick<Item>(items: readonly Item[]): Item {
    return around(items, this.between(0, items.length - 1));
  }

  /** Two different items. */
  pair<Item>(items: readonly Item[]): [Item, Item] {
    const first = this.between(0, items.length - 1);
    return [around(items, first), around(items, first + this.between(1, items.length - 1))];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    return items
      .map((item) => ({ item, rank: this.between(0, 2 ** 30) }))
      .sort((first, second) => first.rank - second.rank)
      .map(({ item }) => item);
  }
}
