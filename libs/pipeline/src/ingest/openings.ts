import type { Opening } from '@kessai/engine';
import type { Instant } from '@kessai/rules';

/** About 10 MB. Forgetting one only costs its being opened again. */
const MOST_REMEMBERED = 100_000;

/** Picks out the openings of one transaction that this replica has not stored already. */
export class NewOpenings {
  readonly units = new Set<string>();

  constructor(private readonly stored: ReadonlySet<string>) {}

  /** Only a unit that still waits for its time is sure to be there: one that has run may have been cut. */
  admits({ unit, at }: Opening, clock: Instant): boolean {
    if (at <= clock) return true;
    if (this.stored.has(unit) || this.units.has(unit)) return false;
    this.units.add(unit);
    return true;
  }
}

/** A day's trades open the same few thousand units in every batch. */
export class StoredOpenings {
  private readonly units = new Set<string>();

  begin(): NewOpenings {
    return new NewOpenings(this.units);
  }

  /** Call it once their transaction has committed. */
  remember({ units }: NewOpenings): void {
    if (this.units.size + units.size > MOST_REMEMBERED) this.units.clear();
    for (const unit of units) this.units.add(unit);
  }
}
