import type { Input } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { addDays, daysBetween, type Instant, type IsoDate, tokyoDate } from '../calendar/dates';
import type { Instrument } from '../market/instrument';
import { grouped } from '../money/decimal';
import type { Availability } from './availability';
import { blackoutOn, isExpiryDay } from './blackout';
import type { Knowledge } from './knowledge';
import { totalOf, unitOf } from './quantities';
import type { RequestBook, RequestRecord, RequestRejection } from './request-book';
import { editionOn } from './terms';
import { dayOf, outsideWindow } from './windows';

type Request = Input<'buyin-request'>;

/** A request that took longer than this many calendar days to arrive is history being replayed. */
const LONGEST_DELAY_DAYS = 31;

/** Art. 14(1). */
export function executionDateOf(requestDate: IsoDate, calendar: Calendar): IsoDate {
  return calendar.plus(requestDate, editionOn(requestDate).executionFromDays);
}

/** A late request is honoured from its arrival, unless Art. 12 would have ended it on the way. */
function tooLate(
  date: IsoDate,
  arrival: Instant,
  instrument: Instrument,
  known: Knowledge,
): RequestRejection | undefined {
  const arrivalDate = tokyoDate(arrival);
  const late = (why: string): RequestRejection => ({
    reason: 'late',
    rule: 'JSCC-FAIL 11',
    message: `It arrived on ${arrivalDate}, ${why}. Send a new request, under a new requestId.`,
  });
  if (daysBetween(date, arrivalDate) > LONGEST_DELAY_DAYS) {
    return late(`more than ${LONGEST_DELAY_DAYS} days after its time`);
  }
  for (let day = date; day < arrivalDate; day = addDays(day, 1)) {
    if (known.calendar.isOpen(day) && isExpiryDay(day, instrument, known)) {
      return late(`and would have expired on ${day}`);
    }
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
  const eve = known.calendar.previous(dayOf(request));
  const eligible = totalOf(failing.filter(({ settlementDate }) => settlementDate <= eve));
  if (eligible === 0n) {
    const message =
      `None of ${participant}'s fails in ${security} was due by ${eve}. ` +
      "A request is accepted from the business day after the fail's settlement day.";
    return { reason: 'too-early', rule, message };
  }
  const requested = book.remainingOf(participant);
  if (BigInt(quantity) <= eligible - requested) return undefined;
  const message =
    `It asks for ${grouped(quantity)}, but ${grouped(eligible)} due by ${eve} is failing and open requests ` +
    `seek ${grouped(requested)} of it. At most ${grouped(eligible > requested ? eligible - requested : 0)} ` +
    'would have been accepted.';
  return { reason: 'exceeds-fail', rule, message };
}

/** Arts. 10 and 11: the first reason to reject a request that arrives at an instant, if there is one. */
export function judgeRequest(
  request: Request,
  arrival: Instant,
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
  return uncovered(request, book, availability, known) ?? tooLate(date, arrival, instrument, known);
}

export function recordOf(
  request: Request,
  decidedAt: Instant,
  rejection: RequestRejection | undefined,
  calendar: Calendar,
): RequestRecord {
  const { requestId, participant, time, quantity } = request;
  const date = dayOf(request);
  const submitted = { requestId, participant, time, date, quantity, decidedAt, bought: '0' };
  return rejection
    ? { ...submitted, status: 'rejected', rejection, remaining: '0', executionDate: null }
    : { ...submitted, status: 'open', remaining: quantity, executionDate: executionDateOf(date, calendar) };
}
