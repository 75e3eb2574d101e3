import { type Firm, FIRST_SETTLEMENT_DAY } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { type Dated, inForce } from '../common/dated';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';

/** A figure in yen or percent, and the item of the Business Rules that sets it. */
export type Line = readonly [threshold: string, article: string];

export interface Lines {
  /** Art. 7. */
  readonly entry: Line;
  /** Art. 7, where it asks more of a firm that clears for others. */
  readonly agentEntry?: Line;
  /** Art. 29(3). */
  readonly suspension: Line;
  /** Art. 29(4): only its clearing for others is at stake. */
  readonly agentSuspension?: Line;
}

export interface FirmThresholds {
  readonly capital: Lines;
  readonly netAssets: Lines;
  readonly ratio?: Lines;
  readonly consolidatedRatio?: Lines;
}

export interface Thresholds extends Dated {
  /** The day of the text that they are from. */
  readonly edition: IsoDate;
  readonly firms: Readonly<Record<Firm, FirmThresholds>>;
}

/** Art. 7(1)(2) sets the same amounts for securities firms (a) and for financial institutions (b). */
const amountsOf2011 = (item: 'a' | 'b'): FirmThresholds => ({
  capital: { entry: ['300000000', `7(1)(2)${item}(a)`], suspension: ['300000000', '29(3)(1)'] },
  netAssets: {
    entry: ['2000000000', `7(1)(2)${item}(b)`],
    agentEntry: ['20000000000', `7(1)(2)${item}(b)`],
    suspension: ['300000000', '29(3)(2)'],
    agentSuspension: ['20000000000', '29(4)(1)'],
  },
});

const JULY_2011: Thresholds = {
  // No earlier text is held.
  from: FIRST_SETTLEMENT_DAY,
  edition: BUSINESS_RULES_EDITION,
  firms: {
    'securities-firm': {
      ...amountsOf2011('a'),
      ratio: {
        entry: ['200', '7(1)(2)a(c)'],
        suspension: ['120', '29(3)(3)'],
        agentSuspension: ['200', '29(4)(2)'],
      },
      consolidatedRatio: {
        entry: ['200', '7(1)(2)a(d)'],
        suspension: ['120', '29(3)(4)'],
        agentSuspension: ['200', '29(4)(3)'],
      },
    },
    'bank-international': {
      ...amountsOf2011('b'),
      ratio: {
        entry: ['8', '7(1)(2)b(c)'],
        suspension: ['4', '29(3)(5)'],
        agentSuspension: ['8', '29(4)(4)'],
      },
    },
    'bank-domestic': {
      ...amountsOf2011('b'),
      ratio: {
        entry: ['4', '7(1)(2)b(c)'],
        suspension: ['2', '29(3)(5)'],
        agentSuspension: ['4', '29(4)(4)'],
      },
    },
    insurer: {
      ...amountsOf2011('b'),
      ratio: {
        entry: ['400', '7(1)(2)b(c)'],
        suspension: ['100', '29(3)(6)'],
        agentSuspension: ['400', '29(4)(5)'],
      },
    },
    'securities-finance': {
      capital: { entry: ['100000000', '7(2)(1)a'], suspension: ['100000000', '29(3)(1)'] },
      netAssets: {
        entry: ['2000000000', '7(2)(1)b'],
        suspension: ['300000000', '29(3)(2)'],
        agentSuspension: ['20000000000', '29(4)(1)'],
      },
    },
  },
};

const EDITIONS = [JULY_2011];

export function thresholdsOn(date: IsoDate): Thresholds {
  return inForce(EDITIONS, date);
}
