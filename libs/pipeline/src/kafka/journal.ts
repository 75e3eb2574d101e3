import type { TickEntry } from '../evaluate/clock';
import type { HorizonEntry } from '../horizon/move-horizon';
import type { Cursor } from '../relay/outbox';
import type { UpgradeEntry } from '../upgrade/record';
import type { RawRecord } from './aborted-records';
import type { LogReader, PartitionBounds } from './log-reader';

/** Written last in each of the relay's transactions, so it is there exactly if the batch is. */
export interface BatchEntry extends Cursor {
  readonly type: 'batch';
  /** For each partition, the batch's first offset and its count of records. Release 0.1 did not record this. */
  readonly wrote?: Readonly<Record<string, readonly [first: number, count: number]>>;
}

type JournalEntry = BatchEntry | TickEntry | HorizonEntry | UpgradeEntry;

export interface JournalEnd {
  readonly bounds: PartitionBounds;
  /** The last batch, and the offset after its entry. Retention may have left none. */
  readonly last?: Cursor & { readonly next: number };
}

const FIRST_LOOK_BACK = 16;

export function entryOf({ value }: RawRecord): JournalEntry {
  return JSON.parse(String(value)) as JournalEntry;
}

async function journalBounds(log: LogReader, journal: string): Promise<PartitionBounds> {
  const [bounds] = await log.bounds([journal]);
  return bounds as PartitionBounds;
}

/** Aborted attempts may lie after the last batch, so the search widens from the end. */
export async function readJournalEnd(log: LogReader, journal: string): Promise<JournalEnd> {
  const bounds = await journalBounds(log, journal);
  for (let lookBack = FIRST_LOOK_BACK, low = Infinity; low > bounds.low; lookBack *= 16) {
    low = Math.max(bounds.low, bounds.high - lookBack);
    let last: RawRecord | undefined;
    for await (const records of log.read({ ...bounds, low }))
      last = records.findLast((record) => entryOf(record).type === 'batch') ?? last;
    if (!last) continue;
    const { batch, token } = entryOf(last) as BatchEntry;
    return { bounds, last: { batch, token, next: Number(last.offset) + 1 } };
  }
  // Retention may have struck during the search.
  return { bounds: { ...bounds, low: (await journalBounds(log, journal)).low } };
}

/**
 * Whether retention has emptied a journal of batches that came after `known`, the offset after the last entry that
 * the database has heard of. A commit's marker follows that entry, and a later batch takes an entry and a marker more.
 */
export function mayHideBatches({ bounds, last }: JournalEnd, known: number | undefined): boolean {
  if (last || bounds.low === 0) return false;
  return known === undefined || (bounds.low > known + 1 && bounds.high > known + 2);
}
