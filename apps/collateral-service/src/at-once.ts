import { NO_CLOCK } from '@kessai/engine';
import type { Instant } from '@kessai/rules';

/** The opening time of a unit whose work begins before its own date, by a span that only the calendar knows. */
export const atOnce = (): Instant => NO_CLOCK;
