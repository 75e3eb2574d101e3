import { FIRST_SETTLEMENT_DAY, LAST_CALENDAR_DAY } from '@kessai/contracts';
import type { Instant, IsoDate } from '@kessai/rules';
import { justAfter, NO_CLOCK } from '../facts/filing';

/**
 * The `opensAt` of a unit that keeps its own time with `hasReached`. It waits for the first tick and no longer:
 * nothing is due before that, while facts may still be pouring in.
 */
export const atOnce = (): Instant => justAfter(NO_CLOCK);

/** The date of a unit whose subject outlives any one day, and whose own dates a correction may move. */
export const UNDATED: IsoDate = FIRST_SETTLEMENT_DAY;

/** The `lastDay` of a unit whose subject has not ended. */
export const STILL_OPEN: IsoDate = LAST_CALENDAR_DAY;
