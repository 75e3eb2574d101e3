import type { Draft, Input } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { alert } from '../common/drafts';
import { nameTrades } from '../common/names';
import { isOddFace, LEAST_FACE_YEN } from '../market/plausibility';
import { decimal, grouped } from '../money/decimal';
import { citeGuidelines } from './guidelines';
import type { PairDay, Trade } from './trade';

export type Status = Input<'jgb-status'>;

// III.6(1): a fail is what a status reports after the cut-off. These are the ways in which that can go wrong.

export function unconfirmedSettlement(
  { settlementDate, parties }: PairDay,
  tradeIds: readonly string[],
): Draft<'alert'> {
  return alert({
    ...citeGuidelines('III.6(1)', settlementDate),
    code: 'unconfirmed-settlement',
    severity: 'warning',
    date: settlementDate,
    qualifiers: parties,
    message:
      `Nothing says whether ${nameTrades(tradeIds)}, between ${parties.join(' and ')}, settled on ` +
      `${settlementDate}, so that day is not charged. Send a jgb-status of that date for each, with ` +
      'unsettled 0 if it settled.',
  });
}

function statusAlert(
  code: string,
  status: Status,
  trade: Trade | undefined,
  fault: string,
  severity: Draft<'alert'>['severity'] = 'error',
): Draft<'alert'> {
  const { tradeId, date } = status;
  return alert({
    ...citeGuidelines('III.6(1)', date),
    code,
    severity,
    date,
    security: trade?.security,
    ref: tradeId,
    message: `The status of ${tradeId} on ${date} ${fault}`,
  });
}

export function statusOnClosedDay(status: Status, trade: Trade | undefined): Draft<'alert'> {
  const fault =
    'is ignored, since that is not a business day. Cancel it and send it with the right date, or send a ' +
    'calendar-day that opens that day.';
  return statusAlert('status-on-closed-day', status, trade, fault);
}

export function statusWithoutTrade(status: Status): Draft<'alert'> {
  const fault = 'reports a fail, but no such trade is known. Send the jgb-trade, or cancel the status.';
  return statusAlert('unknown-trade', status, undefined, fault);
}

export function beforeSettlement(status: Status, trade: Trade): Draft<'alert'> {
  const fault =
    `is ignored, since the trade does not settle until ${trade.settlementDate}. ` +
    "Cancel the status, or correct the trade's settlementDate.";
  return statusAlert('status-before-settlement', status, trade, fault);
}

export function afterMaturity(status: Status, trade: Trade, maturityDate: IsoDate): Draft<'alert'> {
  const fault =
    `is ignored, since ${trade.security} matured on ${maturityDate}, which ends any fail. ` +
    "Cancel the status, or correct the instrument's maturityDate.";
  return statusAlert('status-after-maturity', status, trade, fault);
}

function aboveFace(status: Status, trade: Trade): Draft<'alert'> {
  const fault =
    `leaves ${grouped(status.unsettled)} unsettled, more than the trade's face of ${grouped(trade.face)}. ` +
    "The fail's payments wait. Correct the status or the trade.";
  return statusAlert('status-above-face', status, trade, fault);
}

/** What stood before a status: the fail of the day before or, on its first day, what the netting left to deliver. */
interface Background {
  readonly carried: { readonly date: IsoDate; readonly unsettled: string } | undefined;
  readonly isReportedLate: boolean;
  readonly pairedOffFace: () => string;
}

/** Why a status that has a trade failing cannot be right. Short of one above the face, each is applied as reported. */
export function statusDoubts(
  status: Status,
  trade: Trade,
  { carried, isReportedLate, pairedOffFace }: Background,
): Draft<'alert'>[] {
  const { unsettled } = status;
  if (decimal(unsettled).gt(trade.face)) return [aboveFace(status, trade)];
  const alerts: Draft<'alert'>[] = [];
  const doubt = (code: string, fault: string, severity?: 'warning'): void => {
    alerts.push(
      statusAlert(code, status, trade, `leaves ${grouped(unsettled)} unsettled, ${fault}`, severity),
    );
  };
  if (isOddFace(unsettled) && !isOddFace(trade.face))
    doubt('odd-face', `which is no multiple of ${grouped(LEAST_FACE_YEN)}. Send the face in yen.`, 'warning');
  if (carried && decimal(unsettled).gt(carried.unsettled))
    doubt(
      'unsettled-increased',
      `more than the ${grouped(carried.unsettled)} of ${carried.date}. Correct the wrong one.`,
      'warning',
    );
  if (carried) return alerts;
  if (isReportedLate)
    doubt(
      'unreported-days',
      `but it was not failing the day before, so the days from ${trade.settlementDate} are not all charged. Send or correct its earlier statuses.`,
      'warning',
    );
  const pairedOff = pairedOffFace();
  if (decimal(unsettled).plus(pairedOff).gt(trade.face))
    doubt(
      'contradictory-status',
      `but ${grouped(pairedOff)} of its ${grouped(trade.face)} was paired off, and cannot fail. Correct the status.`,
    );
  return alerts;
}

/** With no agreement there is no telling a pair that has no fails charge from one whose agreement has not come. */
export function noAgreement(status: Status, trade: Trade): Draft<'alert'> {
  const fault =
    `reports a fail, but no agreement between ${trade.deliverer} and ${trade.receiver} is known, so it is not charged. ` +
    'Send their jgb-agreement, with failsCharge false if they have no such charge.';
  return statusAlert('no-agreement', status, trade, fault, 'warning');
}

export function atCalendarEnd(tradeId: string, date: IsoDate): Draft<'alert'> {
  return alert({
    ...citeGuidelines('III.6(1)', date),
    code: 'calendar-ends',
    severity: 'error',
    date,
    ref: tradeId,
    message: `The fail of ${tradeId} cannot be followed from ${date}: the calendar ends that month. Check the date.`,
  });
}
