import { type Draft, joinKey } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import type { Instrument } from '../market/instrument';
import { type Availability, FailQueue, type Portion } from './availability';
import { isExpiryDay } from './blackout';
import type { Knowledge } from './knowledge';
import { totalOf, unitOf } from './quantities';
import { executionDateOf } from './request';
import { closed, type RequestRecord, unbought } from './request-book';
import { editionOn } from './terms';

/** What one request seeks in the day's auction. */
interface Demand {
  /** As it stood before this designation. */
  readonly request: RequestRecord;
  readonly quantity: bigint;
  /** The requester's obligations that the shares would settle. */
  readonly receipts: readonly Portion[];
  /** The deliver obligations designated to buy them. */
  readonly buyers: readonly Portion[];
}

/** The buying side of an auction, in the order in which it is filled (Art. 16(3)). */
export interface BuyOrder {
  readonly instrument: Instrument;
  /** The day of its oldest request, whose edition the auction follows. */
  readonly requestDate: IsoDate;
  readonly demands: readonly Demand[];
}

export interface Review {
  /** Each request that was open, in the same order, as the review leaves it. */
  readonly requests: readonly RequestRecord[];
  readonly order?: BuyOrder;
}

/** Arts. 12 and 14: a day's pass over the open requests, which come in order of time, then id. */
export function reviewRequests(
  date: IsoDate,
  open: readonly RequestRecord[],
  availability: Availability,
  known: Knowledge,
): Review {
  const { calendar, instrument } = known;
  if (!calendar.isOpen(date)) return { requests: open };
  if (!instrument) {
    return { requests: open.map((each) => ({ ...each, noInstrumentSince: each.noInstrumentSince ?? date })) };
  }
  if (isExpiryDay(date, instrument, known))
    return { requests: open.map((each) => closed(each, 'expired', date)) };

  const unit = unitOf(instrument);
  const receivers = new Map<string, FailQueue>();
  let deliverers: FailQueue | undefined;
  const demands: Demand[] = [];

  const requests = open.map((found): RequestRecord => {
    const { participant } = found;
    const receiver =
      receivers.get(participant) ??
      new FailQueue(availability.of(known.unreceived(participant)), unit, 'by-id');
    receivers.set(participant, receiver);
    const receipts = receiver.take(BigInt(found.remaining), calendar.previous(found.date));
    const remaining = totalOf(receipts);
    if (remaining === 0n) return closed(found, unbought(found) === 0n ? 'filled' : 'cured', date);

    const executionDate = executionDateOf(found.date, calendar);
    const request = { ...found, remaining: String(remaining), executionDate, noInstrumentSince: undefined };
    if (date < executionDate || known.directive('no-buyin', date)) return request;

    // Whatever was due by the request's day and is unsettled now was failing when the request was made.
    deliverers ??= new FailQueue(availability.of(known.undelivered()), unit, 'larger-first');
    const buyers = deliverers.take(remaining, request.date);
    const quantity = totalOf(buyers);
    if (quantity > 0n) demands.push({ request, quantity, receipts, buyers });
    const shortfall = { since: request.noDeliverer?.since ?? date, quantity: String(remaining - quantity) };
    return {
      ...request,
      firstDesignatedOn: request.firstDesignatedOn ?? (quantity > 0n ? date : undefined),
      noDeliverer: quantity < remaining ? shortfall : undefined,
      noBasePriceSince: quantity > 0n ? request.noBasePriceSince : undefined,
    };
  });
  const [oldest] = demands;
  return { requests, order: oldest && { instrument, requestDate: oldest.request.date, demands } };
}

export function designationsOf(date: IsoDate, order: BuyOrder | undefined): Draft<'buyin-designation'>[] {
  if (!order) return [];
  const { security } = order.instrument;
  return order.demands
    .flatMap(({ request, buyers }) => buyers.map((buyer) => ({ request, ...buyer })))
    .map(({ request, fail, quantity }, index) => ({
      type: 'buyin-designation',
      id: joinKey(['buyin-designation', date, security, request.requestId, fail.obligationId]),
      date,
      rule: request.firstDesignatedOn ? 'JSCC-FAIL 14(2)' : 'JSCC-FAIL 14(1)',
      edition: editionOn(request.date).from,
      security,
      participant: fail.participant,
      ref: fail.obligationId,
      requestId: request.requestId,
      quantity: String(quantity),
      rank: index + 1,
    }));
}
