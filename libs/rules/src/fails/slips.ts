import { type Draft, type Input, joinKey } from '@kessai/contracts';
import { type IsoDate, resultsDueAt } from '../calendar/dates';
import { alert } from '../common/drafts';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import { listedEventsOn, listedItemsOn } from '../jscc/listed-days';
import { grouped } from '../money/decimal';
import type { Reference } from './fail-day';
import type { HasReached } from './timetable';

type Slip = Input<'delivery-slip'>;
type SlipReference = Pick<Reference, 'instrument' | 'events' | 'calendar'>;

const BUSINESS_RULES_64_3 = { rule: 'JSCC-BR 64(3)', edition: BUSINESS_RULES_EDITION };

/** The fifth day, counting the day of issue as the first. */
const TERM_BUSINESS_DAYS = 4;

function isListed({ instrument, events, calendar }: SlipReference, date: IsoDate): boolean {
  return instrument
    ? listedItemsOn({ instrument, events, calendar }, date).size > 0
    : listedEventsOn({ events, calendar }, date).length > 0;
}

/** Business Rules 64(3). Its proviso: back before the first listed day in the term, unless the receiver consents. */
function termOf(slip: Slip, reference: SlipReference): { dueDate: IsoDate; listedDay: IsoDate | null } {
  const { calendar } = reference;
  let day = slip.issueDate;
  for (let elapsed = 0; elapsed < TERM_BUSINESS_DAYS; elapsed += 1) {
    day = calendar.next(day);
    if (!slip.receiverConsents && isListed(reference, day))
      return { dueDate: calendar.previous(day), listedDay: day };
  }
  return { dueDate: day, listedDay: null };
}

function overdueAlert(slip: Slip, dueDate: IsoDate, date: IsoDate): Draft<'alert'> {
  const { slipId, security, deliverer, receiver, quantity } = slip;
  return alert({
    ...BUSINESS_RULES_64_3,
    code: 'overdue',
    severity: 'error',
    date,
    security,
    participant: deliverer,
    ref: slipId,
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
  const { dueDate, listedDay } = termOf(slip, reference);
  const isReturned = returnedDate !== undefined && hasReached(resultsDueAt(returnedDate));
  const overdueFrom = reference.calendar.next(dueDate);
  const isOverdue = !isReturned && hasReached(resultsDueAt(overdueFrom));
  const outstanding = isOverdue ? 'overdue' : 'open';
  return [
    {
      type: 'delivery-slip-status',
      id: joinKey(['delivery-slip-status', slipId]),
      date: slip.issueDate,
      ...BUSINESS_RULES_64_3,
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
    ...(isOverdue ? [overdueAlert(slip, dueDate, overdueFrom)] : []),
  ];
}
