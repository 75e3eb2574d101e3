import { type Draft, joinKey } from '@kessai/contracts';
import { formatInstant, type Instant, type IsoDate } from '../calendar/dates';
import { nextSettlementDay } from '../jscc/coupons';
import { plain } from '../money/decimal';
import type { BuyOrder } from './designation';
import type { Knowledge } from './knowledge';
import { match, type Matching } from './matching';
import { judgeOffer, offerStatus, type Tender } from './offer';
import { priceBandOn } from './price-band';
import { totalOf, unitOf } from './quantities';
import { editionOn } from './terms';

export interface AuctionOutcome {
  /** None on a day with no designation. */
  readonly auction?: Draft<'buyin-auction'>;
  /** One for each tender, in the same order. */
  readonly offers: readonly Draft<'buyin-offer-status'>[];
  readonly sales: Matching['sales'];
}

/** Arts. 15 and 16: answers a day's offers and, if buyers were designated, matches them. */
export function holdAuction(
  date: IsoDate,
  closedAt: Instant,
  order: BuyOrder | undefined,
  tenders: readonly Tender[],
  known: Knowledge,
): AuctionOutcome {
  const edition = editionOn(order?.requestDate ?? date).from;
  if (!order) {
    const offers = tenders.map((tender) =>
      offerStatus(tender.offer, judgeOffer(tender, undefined, undefined, known), 0n, edition),
    );
    return { offers, sales: [] };
  }
  const { security, calendar, instrument = order.instrument } = known;
  const pricing = priceBandOn(date, order, known);
  const [band, lacking] = 'lacking' in pricing ? [undefined, pricing.lacking] : [pricing, undefined];
  const judged = tenders.map((tender) => ({ ...tender, rejection: judgeOffer(tender, order, band, known) }));
  const accepted = judged.filter(({ rejection }) => !rejection).map(({ offer }) => offer);

  const sought = totalOf(order.demands);
  const seed = known.directive('draw-seed', date)?.seed ?? '';
  const { sales, contractPrice, ...steps } = match(accepted, sought, unitOf(order.instrument), {
    seed,
    security,
    date,
  });
  const sold = new Map(sales.map(({ offerId, quantity }) => [offerId, quantity]));
  const isExecuted = contractPrice !== null;
  return {
    auction: {
      type: 'buyin-auction',
      id: joinKey(['buyin-auction', date, security]),
      date,
      rule: band ? 'JSCC-FAIL 16' : 'JSCC-FAIL 15(1)(5)',
      edition,
      security,
      status: isExecuted ? 'executed' : band ? 'no-match' : 'not-held',
      message: lacking,
      closedAt: formatInstant(closedAt),
      sought: String(sought),
      filled: String(totalOf(sales)),
      basePrice: band ? plain(band.base) : null,
      basePriceSource: band?.source ?? null,
      limitPrice: band ? plain(band.limit) : null,
      contractPrice,
      settlementDate: isExecuted ? nextSettlementDay(instrument, calendar, date) : null,
      ...steps,
    },
    offers: judged.map(({ offer, rejection }) =>
      offerStatus(offer, rejection, sold.get(offer.offerId) ?? 0n, edition),
    ),
    sales,
  };
}
