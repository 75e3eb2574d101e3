/** A record as kafkajs decodes it, before it hides control records. */
export interface RawRecord {
  readonly offset: string;
  readonly key: Buffer | null;
  readonly value: Buffer | null;
  readonly headers: Readonly<Record<string, Buffer | undefined>>;
  readonly batchContext?: { readonly producerId: string; readonly inTransaction: boolean };
  readonly timestamp?: string;
  /** Stands at the last offset of a batch whose record there has been compacted away. */
  readonly isPlaceholder?: true;
  isControlRecord: boolean;
  isAborted?: boolean;
}

export interface FetchedPartition {
  readonly messages: readonly RawRecord[];
  readonly lastStableOffset: string;
  abortedTransactions?: readonly { readonly producerId: string; readonly firstOffset: string }[];
}

const ABORT_MARKER_KEY = Buffer.from([0, 0, 0, 0]);

/**
 * Marks the records of aborted transactions as control records, which nobody is shown. kafkajs's own filter lets
 * some through when aborted transactions overlap, or when a record's key looks like a marker's.
 */
export function hideAbortedRecords(partition: FetchedPartition): void {
  const upcoming = (partition.abortedTransactions ?? []).toSorted(
    (first, second) => Number(second.firstOffset) - Number(first.firstOffset),
  );
  partition.abortedTransactions = [];
  if (upcoming.length === 0) return;

  const aborting = new Set<string>();
  for (const record of partition.messages) {
    for (
      let next = upcoming.at(-1);
      next && Number(next.firstOffset) <= Number(record.offset);
      next = upcoming.at(-1)
    ) {
      aborting.add(next.producerId);
      upcoming.pop();
    }
    const producer = record.batchContext;
    if (!producer?.inTransaction) continue;
    if (!record.isControlRecord)
      record.isControlRecord = record.isAborted = aborting.has(producer.producerId);
    else if (record.key?.equals(ABORT_MARKER_KEY)) aborting.delete(producer.producerId);
  }
}
