import type { Session } from '../database/session';
import { type JournalEnd, mayHideBatches } from '../kafka/journal';
import { type Cursor, isAhead, knownJournalOffset } from '../relay/outbox';
import { SetupError } from '../runtime/errors';

/** How much of what its service has published a database knows. */
export interface Position {
  /** The last batch that it gave a number. */
  readonly numbered: Cursor;
  /** The last that it knows to have been sent: that one, or the one before. */
  readonly confirmed: number;
  /** The journal's offset after that one's entry. Release 0.1 did not record it. */
  readonly offset: number | undefined;
}

export async function positionOf(session: Session): Promise<Position> {
  const { unsent, ...numbered } = await session.row<Cursor & { unsent: boolean }>(
    'SELECT batch, token, EXISTS (SELECT FROM outbox WHERE batch = relay.batch) AS unsent FROM relay',
  );
  return { numbered, confirmed: numbered.batch - Number(unsent), offset: await knownJournalOffset(session) };
}

/** The position must have been read after the journal. */
export function isBehind({ numbered, offset }: Position, end: JournalEnd): boolean {
  return end.last ? isAhead(end.last, numbered) : mayHideBatches(end, offset);
}

export function foreignDatabase(evidence: string): SetupError {
  return new SetupError(
    `${evidence}. Use the Kafka and KESSAI_TOPIC_PREFIX that it belongs to, or an empty database with these topics.`,
  );
}

/** The position must have been read before the journal. */
export function requireOwnJournal({ confirmed, offset = 0 }: Position, { bounds, last }: JournalEnd): void {
  const lastBatch = last?.batch ?? (bounds.low > 0 ? confirmed : 0);
  // Release 0.1 could lose the last entries.
  if (lastBatch < confirmed - 2)
    throw foreignDatabase(
      `This database has published ${confirmed} batches, but ${bounds.topic} ends at ${lastBatch}`,
    );
  if (offset > bounds.high)
    throw foreignDatabase(
      `This database has written ${bounds.topic} to offset ${offset}, but it ends at ${bounds.high}`,
    );
}
