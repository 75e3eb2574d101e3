import { type Draft, type Input, substanceOf } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { compareText } from '../common/collections';
import { alert } from '../common/drafts';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import { decimal, grouped } from '../money/decimal';

/** What a `delivery-status` says, without when or by whom it was sent. */
export type Status = Omit<Input<'delivery-status'>, 'type' | 'time' | 'cancelled' | 'enteredBy'>;

/** What every status of one obligation must repeat. */
const TERMS = ['participant', 'side', 'security', 'settlementDate'] as const;

export function isFailing(status: Pick<Status, 'unsettled'> | undefined): boolean {
  return status !== undefined && status.unsettled !== '0';
}

export function differingTerms(first: Status, second: Status): (typeof TERMS)[number][] {
  return TERMS.filter((term) => first[term] !== second[term]);
}

export function statusAlert(
  status: Status,
  finding: Pick<Draft<'alert'>, 'code' | 'severity' | 'message'>,
): Draft<'alert'> {
  const { date, security, participant, obligationId: ref } = status;
  return alert({
    ...finding,
    rule: 'JSCC-BR 62(1)',
    edition: BUSINESS_RULES_EDITION,
    date,
    security,
    participant,
    ref,
  });
}

function onClosedDay(status: Status): Draft<'alert'> {
  return statusAlert(status, {
    code: 'status-on-closed-day',
    severity: 'error',
    message:
      `The status of ${status.obligationId} is dated ${status.date}, a closed day, and is ignored. ` +
      'Cancel it and send it under a business day, or open the day with a calendar-day.',
  });
}

function checkFirst(status: Status, calendar: Calendar): Draft<'alert'>[] {
  const { obligationId, settlementDate, date } = status;
  if (!isFailing(status) || calendar.onOrAfter(settlementDate) === date) return [];
  const message =
    `${obligationId} was due on ${settlementDate}, but its first status is of ${date}, so the days before ` +
    `and that day's mark are not charged. Send its delivery-status for ${calendar.onOrAfter(settlementDate)}.`;
  return [statusAlert(status, { code: 'unreported-days', severity: 'warning', message })];
}

function checkAgainst(previous: Status, status: Status): Draft<'alert'>[] {
  const differences = differingTerms(previous, status).map(
    (term) => `${term} is ${status[term]}, not ${previous[term]}`,
  );
  const subject = `The status of ${status.obligationId} for ${status.date}`;
  if (differences.length > 0) {
    const message =
      `${subject} contradicts that for ${previous.date}: ${differences.join('; ')}. Each is applied to its ` +
      'own days and nothing is carried between them. Correct or cancel the wrong one.';
    return [statusAlert(status, { code: 'contradictory-status', severity: 'error', message })];
  }
  if (decimal(status.unsettled).lte(previous.unsettled)) return [];
  const message =
    `${subject} has ${grouped(status.unsettled)} unsettled, more than the ${grouped(previous.unsettled)} ` +
    `of ${previous.date}. Both are charged as reported. Correct the wrong one.`;
  return [statusAlert(status, { code: 'unsettled-increased', severity: 'warning', message })];
}

/**
 * Of all the statuses of one obligation: those that count, in date order, and what is wrong among them.
 * An obligation that never failed gives neither.
 */
export function reviewStatuses(
  facts: readonly Input<'delivery-status'>[],
  calendar: Calendar,
): { statuses: Status[]; alerts: Draft<'alert'>[] } {
  const statuses: Status[] = [];
  const alerts: Draft<'alert'>[] = [];
  if (!facts.some(isFailing)) return { statuses, alerts };
  const inOrder = facts.toSorted((first, second) => compareText(first.date, second.date));
  for (const { type, ...status } of inOrder.map(substanceOf)) {
    const previous = statuses.at(-1);
    if (calendar.isOpen(status.date)) {
      alerts.push(...(previous ? checkAgainst(previous, status) : checkFirst(status, calendar)));
      statuses.push(status);
    } else if (isFailing(status) || isFailing(previous)) {
      alerts.push(onClosedDay(status));
    }
  }
  return { statuses, alerts };
}
