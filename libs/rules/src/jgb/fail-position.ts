import { type Draft, joinKey, SIDES } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import type { FailingDay } from './fails-charge';
import { citeGuidelines } from './guidelines';

interface Outlook {
  readonly age: number;
  /** Whether the fails charge applies. It does from the first day, or never. */
  readonly isCharged: boolean;
  /** Null if it cannot be worked out yet. */
  readonly nextDayCost: string | null;
  readonly declaredDate: IsoDate | undefined;
}

/** III.1: a fail as each of its two parties stands on one day. These rules know no buy-in or record date. */
export function failPositions(
  { trade, date, unsettled }: FailingDay,
  outlook: Outlook,
): Draft<'fail-position'>[] {
  return SIDES.map((side) => ({
    type: 'fail-position',
    id: joinKey(['fail-position', date, 'jgb', trade.tradeId, side]),
    date,
    ...citeGuidelines('III.1', date),
    ref: trade.tradeId,
    participant: side === 'deliver' ? trade.deliverer : trade.receiver,
    side,
    security: trade.security,
    settlementDate: trade.settlementDate,
    unsettled,
    age: outlook.age,
    penaltyFrom: outlook.isCharged ? trade.settlementDate : null,
    buyinRequestFrom: null,
    buyinExecutionFrom: null,
    nextRecordDate: null,
    nextDayCost: outlook.nextDayCost,
    declaredDate: outlook.declaredDate,
  }));
}
