import type { Input } from '@kessai/contracts';
import { defineListing, defineShelf, type Desk } from '@kessai/engine';
import { buyin, factAsOf, type History, type Instant, type IsoDate, parseInstant } from '@kessai/rules';

const placeOf = (submission: buyin.Submission): [security: string, date: IsoDate] => [
  submission.security,
  buyin.dayOf(submission),
];

export const requests = defineListing(
  'requests',
  defineShelf('buyin-request', ({ requestId }) => [requestId]),
  placeOf,
);

export const withdrawals = defineListing(
  'withdrawals',
  defineShelf('buyin-withdrawal', ({ withdrawalId }) => [withdrawalId]),
  placeOf,
);

export const offers = defineListing(
  'offers',
  defineShelf('buyin-offer', ({ offerId }) => [offerId]),
  placeOf,
);

type Application = Input<'buyin-request' | 'buyin-withdrawal'>;

/** A request or withdrawal, and when it is decided: at its time or, if it came late, on arrival. */
export interface Arrival {
  readonly at: Instant;
  readonly application: Application;
}

function isOf(submission: buyin.Submission | undefined, security: string, date: IsoDate): boolean {
  return submission?.security === security && buyin.dayOf(submission) === date;
}

/** The requests and withdrawals of a day. Each is decided once, as it first stood, wherever it is moved later. */
export function readArrivals(
  desk: Desk,
  security: string,
  date: IsoDate,
): (Arrival & { latest: Application | undefined })[] {
  const histories: History<Application>[] = [
    ...desk.list(requests, security, date).histories,
    ...desk.list(withdrawals, security, date).histories,
  ];
  return histories.flatMap((history) => {
    const first = history.find(({ fact }) => fact);
    if (!first?.fact || !isOf(first.fact, security, date)) return [];
    return [{ at: first.knownFrom, application: first.fact, latest: history.at(-1)?.fact }];
  });
}

/** The withdrawals that had been submitted by an instant, but had not arrived. */
export function withdrawalsInTransit(
  arrivals: readonly Arrival[],
  instant: Instant,
): Input<'buyin-withdrawal'>[] {
  return arrivals
    .filter(({ at, application }) => parseInstant(application.time) <= instant && instant < at)
    .map(({ application }) => application)
    .filter((application) => application.type === 'buyin-withdrawal');
}

/** The offers that a day must answer, each with what has become of it since. */
export function tendersOf(
  histories: readonly History<Input<'buyin-offer'>>[],
  security: string,
  date: IsoDate,
  closedAt: Instant,
): (buyin.Tender & { latest: Input<'buyin-offer'> | undefined })[] {
  return histories.flatMap((history) => {
    const atClose = factAsOf(history, closedAt);
    const missedAuction = !isOf(atClose, security, date);
    const offer = missedAuction
      ? history.find(({ knownFrom, fact }) => knownFrom > closedAt && isOf(fact, security, date))?.fact
      : atClose;
    return offer ? [{ offer, missedAuction, latest: history.at(-1)?.fact }] : [];
  });
}
