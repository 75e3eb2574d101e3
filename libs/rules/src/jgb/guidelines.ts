import { FIRST_SETTLEMENT_DAY, type Input } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import type { IsoDate } from '../calendar/dates';
import { type Dated, inForce } from '../common/dated';
import type { Citation } from '../common/drafts';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';

type Allocation = NonNullable<Input<'jgb-trade'>['allocation']>;

/** The figures of JSDA's guidelines on real-time gross settlement. Times are Tokyo time. */
export interface Guidelines extends Dated {
  /** The day on which the text took effect. */
  readonly edition: IsoDate;
  /** II.1(1): the most face in one settlement. */
  readonly sizeLimitYen: string;
  /** II.4(1)viii. */
  readonly targetTime: string;
  /** II.3(1)iii. */
  readonly cutOffTime: string;
  /** II.3(2)ii. */
  readonly reversalEnds: string;
  readonly reversalEndsOnPaymentDay: string;
  readonly correctionsFrom: string;
  /** III.5(4): the percentage from which the reference rate is taken, and the days in its year. */
  readonly failsChargeRate: string;
  readonly daysInYear: number;
  /** III.5(1) leaves this to other guidelines: the business day of the next month by which to claim. */
  readonly claimByBusinessDay: number;
  /** IV.1(4), on the eve: details are exchanged by the first, and matched by the second. */
  readonly detailsDeadline: string;
  readonly tradeMatchingEnds: string;
  /** IV.1(9). */
  readonly nettingTakesEffect: string;
  readonly nettingTakesEffectWhenExtended: string;
  /** II.4(1)ix, and JSCC's timetable in the annex: by when bonds go to JSCC, and come from it. */
  readonly allocations: Readonly<
    Record<Allocation, { readonly deliverBy: string; readonly settleBy: string }>
  >;
  /** The same timetable, for outright trades and other repos. */
  readonly clearedDeliveryTime: string;
  /** IV.3(2), on the eve. */
  readonly noticesDue: string;
  /** IV.3(3), on the eve. */
  readonly noticeMatchingEnds: string;
}

/** The text of May 2018 is the only one held, and is applied to earlier days too. */
const GUIDELINES: readonly Guidelines[] = [
  {
    from: FIRST_SETTLEMENT_DAY,
    edition: '2018-05-01',
    sizeLimitYen: '5000000000',
    targetTime: '12:00',
    cutOffTime: '14:00',
    reversalEnds: '16:30',
    reversalEndsOnPaymentDay: '15:00',
    correctionsFrom: '16:00',
    failsChargeRate: '3',
    daysInYear: 365,
    claimByBusinessDay: 10,
    detailsDeadline: '16:30',
    tradeMatchingEnds: '16:45',
    nettingTakesEffect: '08:30',
    nettingTakesEffectWhenExtended: '07:30',
    allocations: {
      first: { deliverBy: '10:30', settleBy: '11:00' },
      second: { deliverBy: '13:30', settleBy: '14:00' },
      third: { deliverBy: '15:30', settleBy: '16:00' },
    },
    clearedDeliveryTime: '13:30',
    noticesDue: '17:00',
    noticeMatchingEnds: '17:30',
  },
];

export function guidelinesOn(date: IsoDate): Guidelines {
  return inForce(GUIDELINES, date);
}

/** I.1 and I.2: the business days from an outright trade to its settlement, by trade date. */
const CYCLES: readonly (Dated & { readonly businessDays: number })[] = [
  { from: FIRST_SETTLEMENT_DAY, businessDays: 3 },
  { from: '2012-04-23', businessDays: 2 },
  { from: '2018-05-01', businessDays: 1 },
];

/** I.2: the day on which an outright trade settles, unless its parties agree on another. */
export function usualSettlementDay(tradeDate: IsoDate, calendar: Calendar): IsoDate {
  return calendar.plus(tradeDate, inForce(CYCLES, tradeDate).businessDays);
}

/** JSCC's Business Rules for exchange trades. Days are business days. */
export const EXCHANGE_RULES = {
  /** Art. 72(1)(1). */
  deliveryTime: '13:30',
  /** Art. 73(2): the fifth day, counting the settlement day as the first. */
  failDays: 4,
  /** Art. 73(2), proviso. */
  daysBeforeCoupon: 3,
} as const;

export function citeGuidelines(section: string, date: IsoDate): Citation {
  return { rule: `JSDA-RTGS ${section}`, edition: guidelinesOn(date).edition };
}

export function citeBusinessRules(article: string): Citation {
  return { rule: `JSCC-BR ${article}`, edition: BUSINESS_RULES_EDITION };
}
