import { type Instant, type IsoDate, tokyoTime } from '@kessai/rules';

/** When a day's statuses are acted on: after the reversal time has ended. */
export const dayEnd = (date: IsoDate): Instant => tokyoTime(date, '17:00');
