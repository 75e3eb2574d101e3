import { setImmediate } from 'node:timers/promises';
import type { IngestOutcome, InputBatch } from './batch';

export const MOST_RECORDS_IN_A_TRANSACTION = 10_000;

/** One batch can be screened while the database stores another. */
const LANES = 2;

interface Waiting {
  readonly batch: InputBatch;
  readonly resolve: (outcome: IngestOutcome) => void;
  readonly reject: (error: unknown) => void;
}

const sizeOf = ({ parts }: InputBatch): number => parts.reduce((sum, { records }) => sum + records.length, 0);

function canJoin(first: InputBatch, second: InputBatch): boolean {
  const sources = new Set(first.parts.map(({ stretch }) => stretch?.source));
  return (
    first.topic === second.topic &&
    // Ticks stay with the ends of the inputs that were noted for them.
    first.inputEnds === undefined &&
    sizeOf(first) + sizeOf(second) <= MOST_RECORDS_IN_A_TRANSACTION &&
    !second.parts.some(({ stretch }) => sources.has(stretch?.source))
  );
}

/**
 * Joins the waiting batches of one topic into one transaction. A steady trickle gives a few records on each partition
 * at every fetch, and a transaction for each would cost far more than its records.
 */
export class BatchQueue {
  private waiting: Waiting[] = [];
  private busyLanes = 0;

  constructor(private readonly deliver: (batch: InputBatch) => Promise<IngestOutcome>) {}

  /** Settles as does the transaction that the batch went in. */
  submit(batch: InputBatch): Promise<IngestOutcome> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ batch, resolve, reject });
      if (this.busyLanes < LANES) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.busyLanes += 1;
    // Lets the other partitions of the same fetch come in.
    await setImmediate();
    for (let first = this.waiting.shift(); first; first = this.waiting.shift()) {
      const { batch, members } = this.gatherAround(first);
      try {
        const outcome = await this.deliver(batch);
        for (const { resolve } of members) resolve(outcome);
      } catch (error) {
        for (const { reject } of members) reject(error);
      }
    }
    this.busyLanes -= 1;
  }

  private gatherAround(first: Waiting): { batch: InputBatch; members: Waiting[] } {
    let { batch } = first;
    const members = [first];
    for (const other of this.waiting) {
      if (!canJoin(batch, other.batch)) continue;
      batch = { ...batch, parts: [...batch.parts, ...other.batch.parts] };
      members.push(other);
    }
    this.waiting = this.waiting.filter((other) => !members.includes(other));
    return { batch, members };
  }
}
