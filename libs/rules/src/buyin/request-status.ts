import { type Draft, joinKey } from '@kessai/contracts';
import { formatInstant, type IsoDate } from '../calendar/dates';
import { alert, type AlertTerms } from '../common/drafts';
import { grouped } from '../money/decimal';
import type { RequestRecord } from './request-book';
import { editionOn } from './terms';

const RULE_BY_STATUS = {
  rejected: 'JSCC-FAIL 10',
  open: 'JSCC-FAIL 10',
  expired: 'JSCC-FAIL 12',
  withdrawn: 'JSCC-FAIL 13(1)',
  cured: 'JSCC-FAIL 14(1)',
  filled: 'JSCC-FAIL 16(1)',
};

function statusOf(request: RequestRecord, security: string): Draft<'buyin-request-status'> {
  const { requestId, date, status, rejection } = request;
  return {
    type: 'buyin-request-status',
    id: joinKey(['buyin-request-status', requestId]),
    date,
    rule: rejection?.rule ?? RULE_BY_STATUS[status],
    edition: editionOn(date).from,
    requestId,
    participant: request.participant,
    security,
    quantity: request.quantity,
    status,
    reason: rejection?.reason,
    message: rejection?.message,
    bought: request.bought,
    remaining: request.remaining,
    executionDate: request.executionDate,
    decidedAt: formatInstant(request.decidedAt),
    closedOn: request.closedOn,
  };
}

function obstaclesTo(request: RequestRecord, security: string): Draft<'alert'>[] {
  const { requestId, participant, noDeliverer, noBasePriceSince, noInstrumentSince } = request;
  const about = { security, participant, ref: requestId, edition: editionOn(request.date).from };
  const raise = (
    date: IsoDate | undefined,
    terms: Pick<AlertTerms, 'code' | 'rule' | 'message'>,
  ): Draft<'alert'>[] => (date === undefined ? [] : [alert({ ...about, ...terms, date, severity: 'error' })]);
  return [
    ...raise(noDeliverer?.since, {
      code: 'no-deliverer',
      rule: 'JSCC-FAIL 14(1)',
      message:
        `No buyer can be designated for ${grouped(noDeliverer?.quantity ?? 0)} of request ${requestId}, so that ` +
        `much is not sought. Send the delivery-status of the deliver obligations in ${security} that were ` +
        `failing on ${request.date} or, if you see only your own obligations, report what JSCC buys as boughtIn.`,
    }),
    ...raise(noBasePriceSince, {
      code: 'no-base-price',
      rule: 'JSCC-FAIL 15(1)(5)',
      message:
        `The auction for request ${requestId} was not held for want of a base price. It is tried each business ` +
        `day: send that day's close or final-quote of ${security}, or an offer-base-price directive, before offers close.`,
    }),
    ...raise(noInstrumentSince, {
      code: 'unknown-instrument',
      rule: 'JSCC-FAIL 14(1)',
      message: `Request ${requestId} waits, because the instrument of ${security} was cancelled. Send it again.`,
    }),
  ];
}

/** Where a request stands and, while it is open, whatever keeps it from being bought. */
export function reportRequest(request: RequestRecord, security: string): Draft[] {
  return [statusOf(request, security), ...(request.status === 'open' ? obstaclesTo(request, security) : [])];
}
