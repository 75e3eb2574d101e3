const ignore = (): void => undefined;

/** Runs pieces of work one after another, in the order in which they come. */
export class Turns {
  /** How many have yet to begin. */
  waiting = 0;
  private last = Promise.resolve();

  take<Value>(work: () => Promise<Value>): Promise<Value> {
    this.waiting += 1;
    const turn = this.last.then(() => {
      this.waiting -= 1;
      return work();
    });
    this.last = turn.then(ignore, ignore);
    return turn;
  }

  /** Resolves when all that have come so far are over. */
  over(): Promise<void> {
    return this.last;
  }
}
