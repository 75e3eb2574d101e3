import { FIRST_SETTLEMENT_DAY } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { type Dated, inForce } from '../common/dated';
import { type FailEdition, failEditionOn } from '../jscc/editions';

/** Tokyo times of day. Both ends are inside. */
export interface Window {
  readonly from: string;
  readonly to: string;
}

/** The times and limits that JSCC may change for a day by directive. */
interface Terms extends Dated {
  /** Art. 11. */
  readonly 'request-window': Window;
  /** Art. 13(2). */
  readonly 'withdrawal-window': Window;
  /** Art. 15(1)(1). */
  readonly 'offer-window': Window;
  /** Art. 15(1)(5): how far above the base price an offer may ask. */
  readonly bandPercent: string;
}

const TERMS: readonly Terms[] = [
  {
    from: FIRST_SETTLEMENT_DAY,
    'request-window': { from: '13:30', to: '14:30' },
    'withdrawal-window': { from: '09:00', to: '13:00' },
    'offer-window': { from: '15:30', to: '16:00' },
    bandPercent: '10',
  },
];

/** No fail is older than the oldest edition, so a submission dated before it can only be rejected under it. */
function coveredDay(date: IsoDate): IsoDate {
  return date < FIRST_SETTLEMENT_DAY ? FIRST_SETTLEMENT_DAY : date;
}

export function termsOn(date: IsoDate): Terms {
  return inForce(TERMS, coveredDay(date));
}

export function editionOn(date: IsoDate): FailEdition {
  return failEditionOn(coveredDay(date));
}
