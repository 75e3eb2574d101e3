import type { Draft } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { alert, OWN_CHECK } from '../common/drafts';
import { hasMatured, type Instrument } from '../market/instrument';
import { areTenfoldApart, isOddFace, LEAST_FACE_YEN } from '../market/plausibility';
import { grouped } from '../money/decimal';
import type { Trade } from './trade';

/** Why an issue cannot be delivered on BOJ-NET on a day. Plain JSON. */
export interface IssueDoubt {
  readonly security: string;
  readonly fault: string;
}

export function issueDoubts(instrument: Instrument, date: IsoDate): IssueDoubt[] {
  const { security, kind } = instrument;
  if (kind !== 'government-bond') return [{ security, fault: `is a ${kind}, not a government-bond` }];
  return hasMatured(instrument, date)
    ? [{ security, fault: `is redeemed on ${instrument.maturityDate}` }]
    : [];
}

/** What is doubtful in a trade. It is instructed all the same. */
export function tradeDoubts(trade: Trade, issues: readonly IssueDoubt[]): Draft<'alert'>[] {
  const { tradeId: ref, security, settlementDate: date, face, amount } = trade;
  const warn = (code: string, fault: string): Draft<'alert'> =>
    alert({
      ...OWN_CHECK,
      code,
      severity: 'warning',
      date,
      security,
      ref,
      message: `Trade ${ref} is instructed, but ${fault}`,
    });
  const alerts = issues
    .filter((issue) => issue.security === security)
    .map(({ fault }) =>
      warn('implausible-issue', `${security} ${fault}. Correct the trade or the instrument.`),
    );
  if (isOddFace(face))
    alerts.push(
      warn(
        'odd-face',
        `its face of ${grouped(face)} is no multiple of ${grouped(LEAST_FACE_YEN)}. Send the face in yen.`,
      ),
    );
  if (trade.method === 'dvp' && areTenfoldApart(face, amount))
    alerts.push(
      warn(
        'implausible-amount',
        `it pays ${grouped(amount)} for a face of ${grouped(face)}. Send both in yen, or method fop if no money moves.`,
      ),
    );
  return alerts;
}
