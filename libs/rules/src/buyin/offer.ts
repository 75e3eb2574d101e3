import { type Draft, type Input, joinKey } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { decimal, grouped } from '../money/decimal';
import type { BuyOrder } from './designation';
import type { Knowledge, Rejection } from './knowledge';
import type { PriceBand } from './price-band';
import { unitOf } from './quantities';
import { editionOn } from './terms';
import { tickSize } from './ticks';
import { dayOf, outsideWindow } from './windows';

type Offer = Input<'buyin-offer'>;
type Status = Draft<'buyin-offer-status'>;
type OfferRejection = Rejection<NonNullable<Status['reason']>>;

/** An offer as it stood when the window closed or, if it was not there yet, as it first came. */
export interface Tender {
  readonly offer: Offer;
  readonly missedAuction: boolean;
}

function offTerms(
  offer: Offer,
  order: BuyOrder,
  band: PriceBand,
  known: Knowledge,
): OfferRejection | undefined {
  if (editionOn(order.requestDate).hasEtfSpecialParticipants && known.isEtfSpecial(offer.participant)) {
    const message = `${offer.participant} is an ETF Special Clearing Participant. Only a Securities Clearing Participant may sell.`;
    return { reason: 'not-eligible', rule: 'JSCC-FAIL 15(1)', message };
  }
  const unit = unitOf(order.instrument);
  if (BigInt(offer.quantity) % unit !== 0n) {
    const message = `It offers ${grouped(offer.quantity)}. An offer must be a multiple of ${grouped(unit)}.`;
    return { reason: 'odd-lot', rule: 'JSCC-FAIL 15(1)(3)', message };
  }
  const price = decimal(offer.price);
  if (price.lt(band.base) || price.gt(band.limit)) {
    const message = `It asks ${grouped(price)}. An offer must ask from ${grouped(band.base)} to ${grouped(band.limit)}.`;
    return { reason: 'outside-band', rule: 'JSCC-FAIL 15(1)(5)', message };
  }
  const tick = tickSize(known.instrument ?? order.instrument, price, dayOf(offer));
  if (price.mod(tick).isZero()) return undefined;
  const message = `It asks ${grouped(price)}. At that level a price must be a multiple of ${grouped(tick)}.`;
  return { reason: 'off-tick', rule: 'JSCC-FAIL 15(1)(4)', message };
}

/** Art. 15(1): the first reason to reject an offer. Without an order and a band there is no auction. */
export function judgeOffer(
  { offer, missedAuction }: Tender,
  order: BuyOrder | undefined,
  band: PriceBand | undefined,
  known: Knowledge,
): OfferRejection | undefined {
  const outside = outsideWindow('offer-window', offer.time, known);
  if (outside) return outside;
  const rule = 'JSCC-FAIL 15(1)(1)';
  if (missedAuction) {
    const message =
      'It arrived after the window had closed. An offer must arrive, as well as be timed, by the close.';
    return { reason: 'late', rule, message };
  }
  if (order && band) return offTerms(offer, order, band, known);
  const why = order ? 'it had no base price' : 'no buyer was designated';
  const message =
    `No auction of ${offer.security} was held on ${dayOf(offer)}, as ${why}. ` +
    'An offer is accepted on a day with a buyin-designation and a base price.';
  return { reason: 'no-auction', rule, message };
}

export function offerStatus(
  offer: Offer,
  rejection: OfferRejection | undefined,
  filled: bigint,
  edition: IsoDate,
): Status {
  const { offerId, participant, security, account, quantity, price } = offer;
  const date = dayOf(offer);
  const extent = filled === BigInt(quantity) ? 'filled' : filled > 0n ? 'partial' : 'unfilled';
  return {
    type: 'buyin-offer-status',
    id: joinKey(['buyin-offer-status', date, security, offerId]),
    date,
    rule: rejection?.rule ?? 'JSCC-FAIL 16(1)',
    edition,
    offerId,
    participant,
    security,
    account,
    quantity,
    price,
    status: rejection ? 'rejected' : extent,
    reason: rejection?.reason,
    message: rejection?.message,
    filled: String(filled),
  };
}
