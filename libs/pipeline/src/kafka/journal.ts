import type { TickEntry } from '../evaluate/clock';
import { type Cursor, NOTHING_SENT } from '../relay/outbox';
import type { RawRecord } from './aborted-records';
import type { LogReader } from './log-reader';

/** Written last in each of the relay's transactions, so it is there exactly if the batch is. */
export interface BatchEntry extends Cursor {
  readonly type: 'batch';
}

const FIRST_LOOK_BACK = 16;

export function entryOf({ value }: RawRecord): BatchEntry | TickEntry {
  return JSON.parse(String(value)) as BatchEntry | TickEntry;
}

/** The last batch in a service's journal. Aborted attempts may lie after it, so the search widens from the end. */
export async function lastBatchIn(
  log: LogReader,
  journal: string,
  atOpenTransaction: 'stop' | 'wait',
): Promise<Cursor> {
  const [bounds] = await log.bounds([journal]);
  for (let lookBack = FIRST_LOOK_BACK; bounds; lookBack *= 16) {
    const low = Math.max(bounds.low, bounds.high - lookBack);
    let last: Cursor | undefined;
    for await (const records of log.read({ ...bounds, low }, atOpenTransaction)) {
      last = records.map(entryOf).findLast((entry) => entry.type === 'batch') ?? last;
    }
    if (last) return { batch: last.batch, token: last.token };
    if (low === bounds.low) break;
  }
  return NOTHING_SENT;
}
