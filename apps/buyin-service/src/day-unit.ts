import {
  defineBoard,
  defineUnit,
  type Desk,
  directives,
  type Findings,
  wasDecidedBefore,
} from '@kessai/engine';
import {
  addDays,
  buyin,
  compareText,
  type Instant,
  type IsoDate,
  parseInstant,
  startOfDay,
  tokyoDate,
} from '@kessai/rules';
import { cashUnit, trades } from './cash-unit';
import { handovers } from './handovers';
import { readReceipts, settlementCheck } from './reported-purchases';
import { requestChanges, requestUnit } from './request-unit';
import { SecurityFile } from './security-file';
import { type Arrival, offers, readArrivals, tendersOf, withdrawalsInTransit } from './submissions';

/** What was timed on an earlier day but arrived on this one, and is decided here. */
const lateArrivals = defineBoard<Arrival, [security: string, date: IsoDate]>('late-arrivals');

/** The first instant by which the offer window, as it was known at that instant, had closed. */
function auctionTime(desk: Desk, file: SecurityFile, date: IsoDate): Instant {
  const changes = desk.read(directives, 'offer-window', date).histories.flat();
  let at = buyin.offersCloseAt(date, file.knownAt(-Infinity));
  for (const change of new Set(
    changes.map(({ knownFrom }) => knownFrom).sort((first, second) => first - second),
  )) {
    if (change > at) break;
    at = Math.max(change, buyin.offersCloseAt(date, file.knownAt(change)));
  }
  return at;
}

function inTurn(first: Arrival, second: Arrival): number {
  return (
    first.at - second.at ||
    parseInstant(first.application.time) - parseInstant(second.application.time) ||
    compareText(second.application.type, first.application.type) ||
    compareText(buyin.idOf(first.application), buyin.idOf(second.application))
  );
}

/** Makes, in order of time, each of the day's decisions that the clock has reached. */
function decide(
  desk: Desk,
  date: IsoDate,
  security: string,
  handover: buyin.Handover | undefined,
  submitted: readonly Arrival[],
): Findings {
  const arrivals = [
    ...submitted.filter(({ at }) => tokyoDate(at) === date),
    ...desk.notes(lateArrivals, security, date),
  ];
  const offered = desk.list(offers, security, date).histories;
  if (!handover && arrivals.length === 0 && offered.length === 0) return {};
  const file = new SecurityFile(desk, date, security);
  const day = new buyin.Day(date, handover);
  const auctionAt = auctionTime(desk, file, date);
  const reviewAt = buyin.reviewAt(date, auctionAt);

  const reported = readReceipts(desk, security, date);
  const queue = [...reported, ...arrivals.toSorted(inTurn)].sort((first, second) => first.at - second.at);
  const admit = (after: Instant, until: Instant): void => {
    for (const next of queue) {
      const { at } = next;
      if (at <= after || at > until) continue;
      if (!('application' in next)) {
        // Before format 3 a report filled no request, and the decisions that followed from that stand.
        day.boughtElsewhere(next, security, wasDecidedBefore(desk, 3, at));
      } else if (next.application.type === 'buyin-request')
        day.request(next.application, file.requestOccasion(at));
      else day.withdraw(next.application, file.occasion(at));
    }
  };
  admit(-Infinity, reviewAt);
  if (day.handover.requests.length > 0 && desk.hasReached(reviewAt)) {
    day.review(file.occasion(reviewAt), withdrawalsInTransit(submitted, reviewAt));
  }
  admit(reviewAt, auctionAt);
  const isAuctionDue = (day.hasBuyers || offered.length > 0) && desk.hasReached(auctionAt);
  const tenders = isAuctionDue ? tendersOf(offered, security, date, auctionAt) : [];
  const trade = isAuctionDue ? day.auction(tenders, file.occasion(auctionAt)) : undefined;
  admit(auctionAt, Infinity);

  const { requests, purchases } = day.handover;
  const next = { requests, purchases: file.unreported(purchases) };
  const tomorrows = requests.length + next.purchases.length > 0 ? [addDays(date, 1)] : [];
  const changed = day.changedRequests;
  return {
    results: [...day.results, ...tenders.flatMap(({ offer, latest }) => buyin.amendedSince(offer, latest))],
    notes: [
      ...tomorrows.map((tomorrow) => handovers.note([security, tomorrow], next)),
      ...changed.map((request) => requestChanges.note([security, request.date], request)),
      ...(trade ? [trades.note([security, date], trade)] : []),
    ],
    opens: [
      ...tomorrows.map((tomorrow) => dayUnit.on(tomorrow, security)),
      ...[...new Set(changed.map((request) => request.date))].map((made) => requestUnit.on(made, security)),
      ...(trade ? [cashUnit.on(date, security)] : []),
      ...(handover?.purchases.some(({ settlementDate }) => settlementDate === date)
        ? [settlementCheck.on(date, security)]
        : []),
    ],
  };
}

/** One security's day. There is one only while something is submitted, open, or bought and not yet reported. */
export const dayUnit = defineUnit<[security: string]>({
  name: 'day',
  opensAt: startOfDay,
  evaluate(desk, date, security): Findings {
    const submitted = readArrivals(desk, security, date).filter(({ at }) => desk.hasReached(at));
    const late = submitted.filter(({ at }) => tokyoDate(at) !== date);
    const [handover] = desk.notes(handovers, security, date);
    const { results = [], notes = [], opens = [] } = decide(desk, date, security, handover, submitted);
    const amended = submitted.flatMap(({ application, latest }) => buyin.amendedSince(application, latest));
    return {
      results: [...results, ...amended],
      notes: [
        ...notes,
        ...late.map(({ at, application }) =>
          lateArrivals.note([security, tokyoDate(at)], { at, application }),
        ),
      ],
      opens: [...opens, ...late.map(({ at }) => dayUnit.on(tokyoDate(at), security))],
    };
  },
});
