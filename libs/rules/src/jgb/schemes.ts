import { compareText, groupBy } from '../common/collections';
import { plain, sum, ZERO } from '../money/decimal';
import type { Part } from './split';

/** Parts that settle together, or one that settles alone. */
export type Legs = readonly [Part, ...Part[]];

/**
 * IV.2(2)i A to D and ii B(a) to (d), which for equal faces is also IV.1(8). The guidelines leave the last
 * tie to the parties: it goes by trade id, then part.
 */
function inNettingOrder(first: Part, second: Part): number {
  return (
    second.face.comparedTo(first.face) ||
    second.amount.comparedTo(first.amount) ||
    compareText(first.trade.tradeDate, second.trade.tradeDate) ||
    compareText(first.trade.tradeId, second.trade.tradeId) ||
    first.number - second.number
  );
}

/** What each of the two parties delivers, in order. */
function sidesOf(parts: readonly Part[]): [Part[], Part[]] {
  const sides = groupBy(parts.toSorted(inNettingOrder), ({ trade }) => trade.deliverer);
  const [one = [], other = []] = sides.values();
  return [one, other];
}

/** IV.2(2)i: the first part of one side against the first of the other, and so on down. */
export function oneToOne(parts: readonly Part[]): Legs[] {
  const [one, other] = sidesOf(parts);
  return one.flatMap((part, index): Legs[] => {
    const opposite = other[index];
    return opposite ? [[part, opposite]] : [];
  });
}

/** IV.1(2) and (8): likewise, but only between equal faces. */
export function pairOff(parts: readonly Part[]): Legs[] {
  return [...groupBy(parts, ({ face }) => plain(face)).values()].flatMap(oneToOne);
}

/**
 * IV.2(2)ii. The net face is less than that of the last part taken, so it keeps within the size limit.
 */
export function consolidate(parts: readonly Part[]): Legs[] {
  // A: the total face of each side. B: the greater side, sorted.
  const [one, other] = sidesOf(parts);
  const faceOf = (side: readonly Part[]): Part['face'] => sum(side.map(({ face }) => face));
  const [greater, smaller] = faceOf(one).gte(faceOf(other)) ? [one, other] : [other, one];

  // C: whole parts of the greater side, until they reach the smaller.
  const target = faceOf(smaller);
  const taken: Part[] = [];
  let reached = ZERO;
  for (const part of greater) {
    if (reached.gte(target)) break;
    taken.push(part);
    reached = reached.plus(part.face);
  }

  // D: those are offset against the whole of the smaller side. E: the rest is left to settle gross.
  const [first, ...rest] = [...taken, ...smaller];
  return first ? [[first, ...rest]] : [];
}
