import { OffsetEntity, type Positions } from '../database/entities';
import type { Session } from '../database/session';

export async function storedOffsets(session: Session): Promise<Positions> {
  const rows = await session.manager.find(OffsetEntity);
  return Object.fromEntries(rows.map(({ source, next }) => [source, next]));
}

/** The next offset to store, locked: a replica that has lost the partition and does not know it yet must wait. */
export async function lockOffset(session: Session, source: string): Promise<number> {
  const { next } = await session.row<{ next: number }>(
    'INSERT INTO offsets VALUES ($1, 0) ON CONFLICT (source) DO UPDATE SET next = offsets.next RETURNING next',
    [source],
  );
  return next;
}

export async function storeOffset(session: Session, source: string, next: number): Promise<void> {
  await session.execute('UPDATE offsets SET next = $2 WHERE source = $1', [source, next]);
}
