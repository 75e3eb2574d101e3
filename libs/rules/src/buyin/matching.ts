import { createHash } from 'node:crypto';
import type { Draft, Input } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { compareText, groupBy } from '../common/collections';
import { decimal } from '../money/decimal';
import { fillInOrder, largerFirst, least, totalOf } from './quantities';
import { compareTimes } from './request-book';

type Offer = Pick<Input<'buyin-offer'>, 'offerId' | 'time' | 'participant' | 'quantity' | 'price'>;
type Auction = Draft<'buyin-auction'>;

/** All that a draw depends on, besides who takes part. */
interface Draw {
  readonly seed: string;
  readonly security: string;
  readonly date: IsoDate;
}

export interface Matching extends Pick<Auction, 'book' | 'allocation' | 'draw' | 'contractPrice'> {
  readonly sales: readonly { offerId: string; participant: string; quantity: bigint }[];
}

function drawOrder(participants: Iterable<string>, { seed, security, date }: Draw): Auction['draw']['order'] {
  return Array.from(participants, (participant) => ({
    participant,
    hash: createHash('sha256').update([seed, security, date, participant].join('|')).digest('hex'),
  })).sort((first, second) => compareText(first.hash, second.hash));
}

/**
 * Art. 16(1)(1) to (3): shares `sought` among sellers who offer more than that.
 * They come in the order of the draw, which each stable sort therefore keeps between equals.
 */
function allocate(
  drawn: readonly { participant: string; quantity: bigint }[],
  sought: bigint,
  unit: bigint,
): Auction['allocation'] {
  const sellers = drawn.map(({ participant, quantity }) => ({
    participant,
    units: quantity / unit,
    first: 0n,
    prorated: 0n,
    dropped: 0n,
    last: 0n,
  }));
  const bySize = sellers.toSorted((first, second) => largerFirst(first.units, second.units));

  const firstUnits = least(sought / unit, BigInt(sellers.length));
  for (const seller of bySize.slice(0, Number(firstUnits))) seller.first = 1n;

  const rest = sought / unit - firstUnits;
  const pool = totalOf(drawn) / unit - firstUnits;
  let undivided = rest;
  for (const seller of sellers) {
    const share = rest * (seller.units - seller.first);
    seller.prorated = share / pool;
    seller.dropped = share % pool;
    undivided -= seller.prorated;
  }

  const byFraction = sellers.toSorted((first, second) => largerFirst(first.dropped, second.dropped));
  for (const seller of byFraction.slice(0, Number(undivided))) seller.last = 1n;

  return bySize.map(({ participant, units, first, prorated, dropped, last }) => ({
    participant,
    offered: String(units * unit),
    firstUnit: String(first * unit),
    prorated: String(prorated * unit),
    fraction: dropped === 0n ? '0' : `${dropped}/${pool}`,
    lastUnit: String(last * unit),
    filled: String((first + prorated + last) * unit),
  }));
}

/** Art. 16(1) and (2): the cheapest offers first, and one price for all. Every quantity is in whole units. */
export function match(offers: readonly Offer[], sought: bigint, unit: bigint, draw: Draw): Matching {
  const inTurn = offers
    .toSorted((first, second) => compareTimes(first, second) || compareText(first.offerId, second.offerId))
    .map(({ offerId, participant, price, quantity }) => ({
      offerId,
      participant,
      price,
      quantity: BigInt(quantity),
    }));
  const levels = [...groupBy(inTurn, ({ price }) => price)].sort(([first], [second]) =>
    decimal(first).comparedTo(second),
  );

  const sales: Matching['sales'][] = [];
  const book: Auction['book'] = [];
  let allocation: Auction['allocation'] = [];
  let order: Auction['draw']['order'] = [];
  let left = sought;
  for (const [price, level] of levels) {
    const offered = totalOf(level);
    const filled = least(offered, left);
    book.push({ price, offered: String(offered), filled: String(filled) });
    left -= filled;
    if (filled === offered) sales.push(level);
    else if (filled > 0n) {
      const bySeller = groupBy(level, ({ participant }) => participant);
      const offersOf = (participant: string): typeof level => bySeller.get(participant) ?? [];
      order = drawOrder(bySeller.keys(), draw);
      const drawn = order.map(({ participant }) => ({
        participant,
        quantity: totalOf(offersOf(participant)),
      }));
      allocation = allocate(drawn, filled, unit);
      sales.push(
        allocation.flatMap((share) => fillInOrder(offersOf(share.participant), BigInt(share.filled))),
      );
    }
  }
  const contractPrice = book.findLast(({ filled }) => filled !== '0')?.price ?? null;
  return { sales: sales.flat(), contractPrice, book, allocation, draw: { seed: draw.seed, order } };
}
