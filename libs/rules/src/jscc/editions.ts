import { FIRST_SETTLEMENT_DAY } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { type Dated, inForce } from '../common/dated';

/** The figures of JSCC's rules on fails and buy-in. Days are business days; rates are percent. */
export interface FailEdition extends Dated {
  /** Art. 2(1)(1): the day of no failing, counted from the eve of a delisting. See `delistingEditionOn`. */
  readonly noFailDaysAfterDelistingEve: number;
  /** Art. 3(1). */
  readonly compensationRate: string;
  /** Art. 3(1), note 2: compensation runs for each calendar day up to the next business day. */
  readonly compensationCountsHolidays: boolean;
  /** Art. 3(3), proviso: the share paid out on a notified quantity. */
  readonly notifiedPayoutRate: string;
  /** Art. 4(1). */
  readonly penaltyRate: string;
  readonly penaltyFromAge: number;
  /** Art. 4(3) and 4(4). */
  readonly specialPenaltyRate: string;
  /** Art. 4(4), proviso: on what is settled on the day itself. */
  readonly specialPenaltySettledRate: string;
  /** Art. 4(3): how far back the other price lies. Art. 4(4) looks one day further, and its note 2, two. */
  readonly specialPenaltyLookBackDays: number;
  /** Art. 13(1), counted from the request. */
  readonly withdrawalFromDays: number;
  /** Art. 14(1), counted from the request. */
  readonly executionFromDays: number;
  /** Art. 15(1)(5): the days before a Business Rules 64(3) day on which only JSCC's price will do. */
  readonly directedPriceDays: number;
  readonly hasEtfSpecialParticipants: boolean;
}

const JULY_2010: FailEdition = {
  from: FIRST_SETTLEMENT_DAY,
  noFailDaysAfterDelistingEve: 3,
  compensationRate: '0.04',
  compensationCountsHolidays: false,
  notifiedPayoutRate: '100',
  penaltyRate: '0.02',
  penaltyFromAge: 4,
  specialPenaltyRate: '0.08',
  specialPenaltySettledRate: '0.02',
  specialPenaltyLookBackDays: 2,
  withdrawalFromDays: 4,
  executionFromDays: 3,
  directedPriceDays: 2,
  hasEtfSpecialParticipants: false,
};

/** Supplementary Provisions of 2019, paragraph 1, proviso. */
const HOLIDAYS_CHARGED: FailEdition = { ...JULY_2010, from: '2019-07-01', compensationCountsHolidays: true };

/** Supplementary Provisions of 2019: settlement on T+2 took a day off each count. */
const SHORTER_CYCLE: FailEdition = {
  ...HOLIDAYS_CHARGED,
  from: '2019-07-16',
  noFailDaysAfterDelistingEve: 2,
  notifiedPayoutRate: '75',
  specialPenaltyLookBackDays: 1,
  withdrawalFromDays: 3,
  executionFromDays: 2,
  directedPriceDays: 1,
};

const ETF_SPECIAL: FailEdition = { ...SHORTER_CYCLE, from: '2021-01-18', hasEtfSpecialParticipants: true };

const SEPTEMBER_2025: FailEdition = { ...ETF_SPECIAL, from: '2025-09-29' };

const FAIL_EDITIONS = [JULY_2010, HOLIDAYS_CHARGED, SHORTER_CYCLE, ETF_SPECIAL, SEPTEMBER_2025];

export function failEditionOn(date: IsoDate): FailEdition {
  return inForce(FAIL_EDITIONS, date);
}

/** Supplementary Provisions of 2019, paragraph 2: the shorter count is for delistings from 17 July. */
export function delistingEditionOn(delistingDate: IsoDate): FailEdition {
  if (delistingDate < JULY_2010.from) return JULY_2010;
  return delistingDate === SHORTER_CYCLE.from ? HOLIDAYS_CHARGED : failEditionOn(delistingDate);
}

/** The text of the Business Rules that Kessai follows. */
export const BUSINESS_RULES_EDITION = '2011-07-19';
