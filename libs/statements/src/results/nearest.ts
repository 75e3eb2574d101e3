import { compareText } from '@kessai/rules';
import { Top } from '../digest/top';

const MOST_SUGGESTIONS = 8;
const LEAST_LIKENESS = 0.5;

function pairsIn(text: string): Set<string> {
  const padded = ` ${text} `;
  return new Set(Array.from({ length: padded.length - 1 }, (_, place) => padded.slice(place, place + 2)));
}

/** Finds the names that contain what was typed or, by their share of its letter pairs, look most like it. */
export class Nearest {
  private readonly typed: string;
  private readonly pairs: Set<string>;
  private readonly best = new Top<{ name: string; likeness: number }>(
    MOST_SUGGESTIONS,
    (first, second) => second.likeness - first.likeness || compareText(first.name, second.name),
  );

  constructor(typed: string) {
    this.typed = typed.normalize('NFKC').trim().toLowerCase();
    this.pairs = pairsIn(this.typed);
  }

  /** Give each name once. */
  consider(name: string): void {
    const folded = name.toLowerCase();
    const pairs = pairsIn(folded);
    let shared = 0;
    for (const pair of pairs) if (this.pairs.has(pair)) shared += 1;
    const likeness = (2 * shared) / (pairs.size + this.pairs.size) + (folded.includes(this.typed) ? 1 : 0);
    if (likeness >= LEAST_LIKENESS) this.best.add({ name, likeness });
  }

  get names(): string[] {
    return this.best.items.map(({ name }) => name);
  }
}
