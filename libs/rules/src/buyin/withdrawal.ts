import { type Draft, type Input, joinKey } from '@kessai/contracts';
import { formatInstant, type Instant } from '../calendar/dates';
import { compareText } from '../common/collections';
import type { Knowledge, Rejection } from './knowledge';
import type { RequestRecord } from './request-book';
import { editionOn } from './terms';
import { dayOf, outsideWindow } from './windows';

type Withdrawal = Input<'buyin-withdrawal'>;
type Status = Draft<'buyin-withdrawal-status'>;
type WithdrawalRejection = Rejection<NonNullable<Status['reason']>>;

const RULE = 'JSCC-FAIL 13(1)';

/** Art. 13: the first reason to reject a withdrawal, given its participant's open requests in the security. */
export function judgeWithdrawal(
  withdrawal: Withdrawal,
  open: readonly RequestRecord[],
  known: Knowledge,
): WithdrawalRejection | undefined {
  const { participant, security, requestDate } = withdrawal;
  const outside = outsideWindow('withdrawal-window', withdrawal.time, known);
  if (outside) return outside;
  const date = dayOf(withdrawal);
  if (known.directive('no-withdrawal', date)) {
    const message = `A no-withdrawal directive covers ${security} on ${date}. Withdraw on a day without one.`;
    return { reason: 'restricted', rule: 'JSCC-FAIL 13(3)', message };
  }
  const openDates = [...new Set(open.map((request) => request.date))].sort(compareText);
  if (!openDates.includes(requestDate)) {
    const others =
      openDates.length > 0 ? `Its open requests are of ${openDates.join(', ')}` : 'It has none open';
    const message = `${participant} has no open request of ${requestDate} in ${security}. ${others}.`;
    return { reason: 'no-request', rule: RULE, message };
  }
  const firstDay = known.calendar.plus(requestDate, editionOn(requestDate).withdrawalFromDays);
  if (date < firstDay) {
    const message = `A request of ${requestDate} cannot be withdrawn on ${date}. It can be from ${firstDay}.`;
    return { reason: 'too-early', rule: RULE, message };
  }
  if (openDates[0] === requestDate) return undefined;
  const message = `A request of ${openDates[0]} is still open. Withdraw that day's first.`;
  return { reason: 'earlier-request-open', rule: RULE, message };
}

export function withdrawalStatus(
  withdrawal: Withdrawal,
  decidedAt: Instant,
  rejection: WithdrawalRejection | undefined,
  withdrawn: readonly RequestRecord[],
): Status {
  const { withdrawalId, participant, security, requestDate } = withdrawal;
  return {
    type: 'buyin-withdrawal-status',
    id: joinKey(['buyin-withdrawal-status', withdrawalId]),
    date: dayOf(withdrawal),
    rule: rejection?.rule ?? RULE,
    edition: editionOn(requestDate).from,
    withdrawalId,
    participant,
    security,
    requestDate,
    status: rejection ? 'rejected' : 'accepted',
    reason: rejection?.reason,
    message: rejection?.message,
    requestIds: withdrawn.map(({ requestId }) => requestId).sort(compareText),
    decidedAt: formatInstant(decidedAt),
  };
}
