import { randomUUID } from 'node:crypto';
import type { ResultTopic } from '@kessai/contracts';
import { OffsetEntity, RelayEntity, THE_ROW } from '../database/entities';
import type { Session } from '../database/session';
import { type Packing, packLines, runsOf, unpackLines } from '../storage/packing';

/** A service's own record of its ticks, horizons and batches, from which it can be rebuilt. */
export const JOURNAL = 'journal';

export interface OutgoingMessage {
  readonly topic: ResultTopic | typeof JOURNAL;
  readonly id: string;
  /** The unit that answers for it, if any. */
  readonly unit: string;
  readonly body: string;
}

/** Names one batch among all that any database has ever sent. */
export interface Cursor {
  readonly batch: number;
  readonly token: string;
}

export interface Sent extends Cursor {
  /** On Kafka: the journal's offset after the batch's entry. */
  readonly next?: number;
}

export const NOTHING_SENT: Cursor = { batch: 0, token: '' };

export interface OutgoingBatch extends Cursor {
  readonly messages: readonly OutgoingMessage[];
}

const PARCEL_CHARACTERS = 250_000;
const PARCELS_IN_A_BATCH = 16;

/** Adds messages to the outbox, in order, as part of the transaction that gave rise to them. */
export async function enqueue(
  session: Session,
  messages: readonly OutgoingMessage[],
  packing: Packing = 'plain',
): Promise<void> {
  for (const parcel of runsOf(messages, PARCEL_CHARACTERS, ({ body }) => body.length)) {
    const lines = parcel.map(({ topic, id, unit, body }) => `${topic}\t${id}\t${unit}\t${body}`);
    const [field, value] = packing === 'plain' ? ['lines', lines.join('\n')] : ['packed', packLines(lines)];
    await session.execute(`INSERT INTO outbox (messages, ${field}) VALUES ($1, $2)`, [lines.length, value]);
  }
}

type Parcel = { lines: string } | { lines: null; packed: Buffer };

function unpack(parcels: readonly Parcel[]): OutgoingMessage[] {
  return parcels.flatMap((parcel) =>
    (parcel.lines === null ? unpackLines(parcel.packed) : parcel.lines.split('\n')).map((line) => {
      const [topic, id = '', unit = '', body = ''] = line.split('\t');
      return { topic: topic as OutgoingMessage['topic'], id, unit, body };
    }),
  );
}

/** Whether the batch at `sent` is one that this database has no memory of. */
export function isAhead(sent: Cursor, numbered: Cursor): boolean {
  return sent.batch > numbered.batch || (sent.batch === numbered.batch && sent.token !== numbered.token);
}

/** The row of `offsets` that says how much of its journal a database has heard of. No partition is named so. */
export const JOURNAL_ROW = 'journal';

export async function knownJournalOffset(session: Session): Promise<number | undefined> {
  return (await session.manager.findOneBy(OffsetEntity, { source: JOURNAL_ROW }))?.next;
}

/** Forgets the batches that have been sent, and notes where the journal then ended. */
export async function confirm(session: Session, sent: Sent): Promise<void> {
  await session.execute(
    `WITH forgotten AS (DELETE FROM outbox WHERE batch <= $1)
     INSERT INTO offsets SELECT $2, $3 WHERE $3::bigint IS NOT NULL
     ON CONFLICT (source) DO UPDATE SET next = excluded.next WHERE excluded.next > offsets.next`,
    [sent.batch, JOURNAL_ROW, sent.next],
  );
}

/** Everything that is not known to have been sent, in order. */
export async function readOutbox(session: Session): Promise<OutgoingMessage[]> {
  return unpack(await session.rows<Parcel>('SELECT * FROM outbox ORDER BY parcel'));
}

/**
 * Forgets what has been sent, then gives the batch that was numbered but not sent, or else numbers a new one.
 * A batch keeps its number and its messages for good, so sending it again can only be a retry.
 */
export async function nextBatch(
  session: Session,
  sent: Sent,
  numbered: Cursor,
): Promise<OutgoingBatch | undefined> {
  await confirm(session, sent);
  const unsent = await session.rows<Parcel>('SELECT * FROM outbox WHERE batch = $1 ORDER BY parcel', [
    numbered.batch,
  ]);
  if (unsent.length > 0) return { batch: numbered.batch, token: numbered.token, messages: unpack(unsent) };

  const cursor = { batch: numbered.batch + 1, token: randomUUID() };
  const parcels = await session.rows<Parcel>(
    `WITH taken AS (
       UPDATE outbox SET batch = $1 WHERE parcel = ANY (ARRAY(SELECT parcel FROM outbox ORDER BY parcel LIMIT $2))
       RETURNING *)
     SELECT * FROM taken ORDER BY parcel`,
    [cursor.batch, PARCELS_IN_A_BATCH],
  );
  if (parcels.length === 0) return undefined;
  await session.manager.update(RelayEntity, THE_ROW, cursor);
  return { ...cursor, messages: unpack(parcels) };
}
