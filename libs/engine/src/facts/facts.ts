import { factAsOf, type History, type Instant } from '@kessai/rules';

/** The facts at one address, in order of key. A fact whose `time` the clock has not reached is not among them. */
export class Facts<Fact> {
  /** What each key holds now. */
  readonly current: readonly Fact[];

  constructor(readonly histories: readonly History<Fact>[]) {
    this.current = this.heldAt(Infinity);
  }

  /** What each key held at an instant. For an instant that the clock has reached, this never changes. */
  asOf(instant: Instant): readonly Fact[] {
    return instant === Infinity ? this.current : this.heldAt(instant);
  }

  private heldAt(instant: Instant): Fact[] {
    const facts: Fact[] = [];
    for (const history of this.histories) {
      const fact = factAsOf(history, instant);
      if (fact !== undefined) facts.push(fact);
    }
    return facts;
  }
}
