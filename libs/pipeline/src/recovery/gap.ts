import { sourceOf } from '../kafka/cluster-link';
import { type BatchEntry, entryOf } from '../kafka/journal';
import type { LogReader, PartitionBounds } from '../kafka/log-reader';
import { isAhead } from '../relay/outbox';
import { foreignDatabase, type Position } from './position';

/** A batch's records are older than its journal entry by at most its transaction's time, and clocks differ. */
const MARGIN_MILLISECONDS = 300_000;

/** What the journal says was published after a database's position. */
export interface Gap {
  /** The last batch that the database knows whole. */
  readonly after: number;
  /** The stretch of the journal that follows it. */
  readonly journal: PartitionBounds;
  /** For each partition: where the first of these batches starts, and how many records they all wrote there. */
  readonly wrote: ReadonlyMap<string, { first: number; count: number }>;
  /** If some batches do not say where they wrote: a time before all that they wrote. */
  readonly unrecordedSince?: number;
  /** What the journal itself has lost of the gap. */
  readonly missing?: string;
}

/** Follows the journal record by record, and forgets what it has gathered at each batch that the database knows. */
class GapSurvey {
  private after: number;
  private start: number;
  private held = 0;
  private knownAt = 0;
  private first: { entry: BatchEntry; time: number } | undefined;
  private lastBatch: number | undefined;
  private isUnrecorded = false;
  private readonly wrote = new Map<string, { first: number; count: number }>();

  constructor(
    private readonly position: Position,
    private readonly bounds: PartitionBounds,
  ) {
    this.after = position.confirmed;
    this.start = position.offset ?? 0;
  }

  pass(offset: number): void {
    if (offset >= this.start) this.held += 1;
  }

  take(entry: BatchEntry, offset: number, time: number): void {
    const { numbered, confirmed } = this.position;
    if (!isAhead(entry, numbered)) {
      [this.after, this.start, this.held] = [Math.max(this.after, entry.batch), offset + 1, 0];
      this.knownAt = time;
      return;
    }
    if (entry.batch <= confirmed)
      throw foreignDatabase(
        `Batch ${entry.batch} in ${this.bounds.topic} is not the one that this database sent`,
      );
    this.first ??= { entry, time };
    // Release 0.1 recorded no offsets, and could lose an entry altogether.
    this.isUnrecorded ||= !entry.wrote || entry.batch > (this.lastBatch ?? entry.batch) + 1;
    this.lastBatch = entry.batch;
    for (const [source, [first, count]] of Object.entries(entry.wrote ?? {})) {
      const sum = this.wrote.get(source);
      this.wrote.set(source, { first: sum?.first ?? first, count: (sum?.count ?? 0) + count });
    }
  }

  finish(): Gap {
    const { after, first, wrote, bounds } = this;
    const source = sourceOf(bounds);
    const missing = this.lostFromJournal(wrote.get(source)?.first ?? Infinity);
    wrote.delete(source);
    const isUnrecorded = this.isUnrecorded || (!missing && first?.entry.batch !== after + 1);
    const journal = { ...bounds, low: Math.max(bounds.low, this.start) };
    const since = first && Math.max(this.knownAt, first.time - MARGIN_MILLISECONDS);
    return { after, journal, wrote, missing, unrecordedSince: isUnrecorded ? since : undefined };
  }

  private lostFromJournal(firstTick: number): string | undefined {
    const { after, start, first } = this;
    const { topic, low, high } = this.bounds;
    // The offset after an entry holds only its marker. Aborted attempts may follow, which nobody needs.
    const followsOn = first?.entry.batch === after + 1 && first.entry.wrote && firstTick >= low;
    if (low > start + 1 && !followsOn) {
      const last = first && Math.max(first.entry.batch - 1, after + 1);
      const batches = last ? `batches ${after + 1} to ${last}` : `any batch after ${after}`;
      return `${topic} has lost offsets ${start} to ${low - 1}, the record of ${batches}`;
    }
    const removed = high - Math.max(low, start) - this.held;
    return removed > 0
      ? `${topic} has lost ${removed} records after offset ${start}, to compaction`
      : undefined;
  }
}

/** Reads the journal from the database's position on, and no earlier if it knows where that is. */
export async function surveyGap(log: LogReader, position: Position, bounds: PartitionBounds): Promise<Gap> {
  const survey = new GapSurvey(position, bounds);
  const low = Math.max(bounds.low, (position.offset ?? 1) - 1);
  for await (const records of log.scan({ ...bounds, low })) {
    for (const record of records) {
      survey.pass(Number(record.offset));
      const entry = record.isControlRecord ? undefined : entryOf(record);
      if (entry?.type === 'batch') survey.take(entry, Number(record.offset), Number(record.timestamp));
    }
  }
  return survey.finish();
}
