import { type Draft, type Input, joinKey } from '@kessai/contracts';
import { addDays, type IsoDate, resultsDueAt } from '../calendar/dates';
import { alert, type AlertTerms } from '../common/drafts';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import { hasListedCoupons, listedEventsOn, listedItemsOn } from '../jscc/listed-days';
import { couponsBetween } from '../market/instrument';
import { grouped } from '../money/decimal';
import type { Reference } from './fail-day';
import type { HasReached } from './timetable';

type Slip = Input<'delivery-slip'>;
type SlipReference = Pick<Reference, 'instrument' | 'events' | 'calendar'>;

interface Term {
  readonly rule: string;
  readonly dueDate: IsoDate;
  readonly listedDay: IsoDate | null;
}

/** The fifth day, counting the day of issue as the first. */
const TERM_BUSINESS_DAYS = 4;

function isListed({ instrument, events, calendar }: SlipReference, date: IsoDate): boolean {
  return instrument
    ? listedItemsOn({ instrument, events, calendar }, date).size > 0
    : listedEventsOn({ events, calendar }, date).length > 0;
}

/** A listed day that falls after the slip's issue, but that a holiday has moved back to that day or before it. */
function listedDayMissed({ issueDate }: Slip, reference: SlipReference): IsoDate | undefined {
  const { instrument, calendar } = reference;
  const lastOpen = calendar.onOrBefore(issueDate);
  if (listedEventsOn(reference, lastOpen).some(({ date }) => date > issueDate)) return lastOpen;
  if (!instrument || !hasListedCoupons(instrument)) return undefined;
  // Item (4) lists the day before a coupon date.
  return couponsBetween(instrument, addDays(issueDate, 1), calendar.plus(issueDate, TERM_BUSINESS_DAYS))
    .map((coupon) => calendar.previous(calendar.onOrBefore(coupon)))
    .find((eve) => eve <= issueDate);
}

/** Business Rules 64(3) to (5). The proviso of (3): back before the first listed day in the term, unless the receiver consents. */
function termOf(slip: Slip, reference: SlipReference): Term {
  const { issueDate, extendedTo, receiverConsents } = slip;
  if (slip.buyinSale) return { rule: 'JSCC-BR 64(5)', dueDate: issueDate, listedDay: null };
  if (extendedTo !== undefined) return { rule: 'JSCC-BR 64(4)', dueDate: extendedTo, listedDay: null };
  const rule = 'JSCC-BR 64(3)';
  const missed = receiverConsents ? undefined : listedDayMissed(slip, reference);
  if (missed !== undefined) return { rule, dueDate: issueDate, listedDay: missed };
  const { calendar } = reference;
  let day = issueDate;
  for (let elapsed = 0; elapsed < TERM_BUSINESS_DAYS; elapsed += 1) {
    day = calendar.next(day);
    if (!receiverConsents && isListed(reference, day))
      return { rule, dueDate: calendar.previous(day), listedDay: day };
  }
  return { rule, dueDate: day, listedDay: null };
}

function slipAlert(
  slip: Slip,
  terms: Pick<AlertTerms, 'code' | 'rule' | 'date' | 'message'>,
): Draft<'alert'> {
  const { slipId: ref, security, deliverer: participant } = slip;
  return alert({ ...terms, edition: BUSINESS_RULES_EDITION, severity: 'error', security, participant, ref });
}

function notAllowed(slip: Slip, { rule }: Term): Draft<'alert'> {
  const message =
    `Slip ${slip.slipId} stands for what ${slip.deliverer} sold into a buy-in, which must be delivered on the day. ` +
    'Take it up with JSCC, or send the delivery-slip again without buyinSale.';
  return slipAlert(slip, { code: 'slip-not-allowed', rule, date: slip.issueDate, message });
}

function overdueAlert(slip: Slip, { rule, dueDate }: Term, date: IsoDate): Draft<'alert'> {
  const { slipId, security, deliverer, receiver, quantity } = slip;
  return slipAlert(slip, {
    code: 'overdue',
    rule,
    date,
    message:
      `${deliverer} owed ${receiver} ${grouped(quantity)} of ${security} against slip ${slipId} by ${dueDate}. ` +
      'Once it has delivered, send the delivery-slip again with returnedDate.',
  });
}

/** A slip's status now. It is open through its due date, and overdue from the next business day. */
export function slipResults(
  slip: Slip,
  reference: SlipReference,
  hasReached: HasReached,
): Draft<'delivery-slip-status' | 'alert'>[] {
  const { slipId, security, deliverer, receiver, quantity, returnedDate } = slip;
  const term = termOf(slip, reference);
  const { rule, dueDate, listedDay } = term;
  const isReturned = returnedDate !== undefined && hasReached(resultsDueAt(returnedDate));
  const overdueFrom = reference.calendar.next(dueDate);
  const isOverdue = !isReturned && hasReached(resultsDueAt(overdueFrom));
  const outstanding = isOverdue ? 'overdue' : 'open';
  return [
    {
      type: 'delivery-slip-status',
      id: joinKey(['delivery-slip-status', slipId]),
      date: slip.issueDate,
      rule,
      edition: BUSINESS_RULES_EDITION,
      slipId,
      security,
      deliverer,
      receiver,
      quantity,
      dueDate,
      listedDay,
      status: isReturned ? 'returned' : outstanding,
      returnedDate: isReturned ? returnedDate : null,
    },
    ...(slip.buyinSale ? [notAllowed(slip, term)] : []),
    ...(isOverdue ? [overdueAlert(slip, term, overdueFrom)] : []),
  ];
}
