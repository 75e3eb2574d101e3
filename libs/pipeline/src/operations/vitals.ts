import { describeError } from '../runtime/errors';
import type { Logger } from '../runtime/logging';

export type Part = 'consumer' | 'evaluator' | 'relay' | 'cutter' | 'housekeeper';

/** A service is of no use without these. The others may take their time. */
const PARTS: readonly Part[] = ['consumer', 'evaluator', 'relay'];

/** Long enough to sit out the restart of a broker or the database. */
const STALLED_AFTER_MILLISECONDS = 300_000;

/** When each part of a service last made progress, and what is stopping it. */
export class Vitals {
  private readonly lastProgress = new Map(PARTS.map((part) => [part, Date.now()]));
  private readonly faults = new Map<Part, string>([['consumer', 'it has not joined its group yet']]);

  constructor(private readonly logger: Logger) {}

  progressed(part: Part): void {
    if (PARTS.includes(part)) this.lastProgress.set(part, Date.now());
    if (this.faults.delete(part)) this.logger.info({ part }, `the ${part} is working`);
  }

  /** A sign of life, which counts as progress unless the part is failing. */
  touched(part: Part): void {
    if (!this.faults.has(part)) this.lastProgress.set(part, Date.now());
  }

  /** Logged once for as long as the cause stays the same. */
  failed(part: Part, error: unknown): void {
    const cause = describeError(error);
    if (this.faults.get(part) !== cause)
      this.logger.error({ part, err: error }, `the ${part} failed and will retry`);
    this.faults.set(part, cause);
  }

  failing(): string[] {
    return [...this.faults].map(([part, cause]) => `${part}: ${cause}`);
  }

  stalled(): string[] {
    const now = Date.now();
    return [...this.lastProgress]
      .filter(([, at]) => now - at > STALLED_AFTER_MILLISECONDS)
      .map(([part, at]) => `${part}: no progress for ${Math.round((now - at) / 1000)} s`);
  }
}
