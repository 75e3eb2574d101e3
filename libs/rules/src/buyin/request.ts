import type { Input } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { type Instant, type IsoDate, tokyoDate } from '../calendar/dates';
import { grouped } from '../money/decimal';
import type { Availability } from './availability';
import { blackoutOn, isExpiryDay } from './blackout';
import type { Knowledge } from './knowledge';
import { totalOf, unitOf } from './quantities';
import { closed, type RequestBook, type RequestRecord, type RequestRejection } from './request-book';
import { editionOn } from './terms';
import { dayOf, outsideWindow } from './windows';

type Request = Input<'buyin-request'>;

/** Art. 14(1). */
export function executionDateOf(requestDate: IsoDate, calendar: Calendar): IsoDate {
  return calendar.plus(requestDate, editionOn(requestDate).executionFromDays);
}

/** Art. 12 does not wait for a late request: the day, before it arrived, on which it expired. */
function expiryInTransit(date: IsoDate, arrival: Instant, known: Knowledge): IsoDate | undefined {
  const { instrument, calendar } = known;
  for (let day = date; instrument && day < tokyoDate(arrival); day = calendar.next(day)) {
    if (isExpiryDay(day, instrument, known)) return day;
  }
  return undefined;
}

/** Art. 10: the fail must be in its second day, and cover this request and the participant's others. */
function uncovered(
  request: Request,
  book: RequestBook,
  availability: Availability,
  known: Knowledge,
): RequestRejection | undefined {
  const { participant, security, quantity } = request;
  const rule = 'JSCC-FAIL 10';
  const failing = availability.bySettlementDay(known.unreceived(participant));
  if (failing.length === 0) {
    const message =
      `${participant} has nothing of ${security} left to receive that has not been bought in. ` +
      'A request needs a receive obligation whose last delivery-status has something unsettled.';
    return { reason: 'no-fail', rule, message };
  }
  const date = dayOf(request);
  const eligible = totalOf(
    failing.filter(({ settlementDate }) => known.calendar.onOrAfter(settlementDate) < date),
  );
  if (eligible === 0n) {
    const message =
      `None of ${participant}'s fails in ${security} was due before ${date}. ` +
      "A request is accepted from the business day after the fail's settlement day.";
    return { reason: 'too-early', rule, message };
  }
  const requested = book.remainingOf(participant);
  if (BigInt(quantity) <= eligible - requested) return undefined;
  const message =
    `It asks for ${grouped(quantity)}, but ${grouped(eligible)} due before ${date} is failing and open requests ` +
    `seek ${grouped(requested)} of it. At most ${grouped(eligible > requested ? eligible - requested : 0)} ` +
    'would have been accepted.';
  return { reason: 'exceeds-fail', rule, message };
}

/** Arts. 10 and 11: the first reason to reject a request, if there is one. */
export function judgeRequest(
  request: Request,
  book: RequestBook,
  availability: Availability,
  known: Knowledge,
): RequestRejection | undefined {
  const outside = outsideWindow('request-window', request.time, known);
  if (outside) return outside;
  const { instrument, security } = known;
  if (!instrument) {
    const message = `No instrument is known for ${security}. Send one, then a request under a new requestId.`;
    return { reason: 'unknown-instrument', rule: 'JSCC-FAIL 10', message };
  }
  const date = dayOf(request);
  const blackout = blackoutOn(date, instrument, known);
  if (blackout) {
    const message = `${date} is ${blackout.because}. A request is accepted only on a day that Art. 10 does not list.`;
    return { reason: 'blackout', rule: blackout.rule, message };
  }
  const unit = unitOf(instrument);
  if (BigInt(request.quantity) % unit !== 0n) {
    const message = `It asks for ${grouped(request.quantity)}. A request must be a multiple of ${grouped(unit)}.`;
    return { reason: 'odd-lot', rule: 'JSCC-FAIL 10', message };
  }
  return uncovered(request, book, availability, known);
}

export function recordOf(
  request: Request,
  decidedAt: Instant,
  rejection: RequestRejection | undefined,
  known: Knowledge,
): RequestRecord {
  const { requestId, participant, time, quantity } = request;
  const date = dayOf(request);
  const submitted = { requestId, participant, time, date, quantity, decidedAt, bought: '0' };
  if (rejection) return { ...submitted, status: 'rejected', rejection, remaining: '0', executionDate: null };
  const executionDate = executionDateOf(date, known.calendar);
  const accepted: RequestRecord = { ...submitted, status: 'open', remaining: quantity, executionDate };
  const expiredOn = expiryInTransit(date, decidedAt, known);
  return expiredOn ? closed(accepted, 'expired', expiredOn) : accepted;
}
