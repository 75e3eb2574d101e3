import type { Evaluation, StoredNotes } from '@kessai/engine';
import { column, isAnyOf, texts } from '../database/columns';
import type { Session } from '../database/session';

const identify = ({ unit, place, body }: StoredNotes): string => `${unit}\n${place}\n${body}`;

/** Replaces the units' notes, and gives the places at which they differ from before. */
export async function replaceNotes(session: Session, evaluations: readonly Evaluation[]): Promise<string[]> {
  const before = await session.rows<StoredNotes & { ctid: string }>(
    `SELECT ctid, unit, place, body FROM notes WHERE unit ${isAnyOf('$1')}`,
    [column(evaluations, ({ unit }) => unit)],
  );
  const after = evaluations.flatMap(({ notes }) => notes);
  const [were, are] = [new Set(before.map(identify)), new Set(after.map(identify))];
  const removed = before.filter((note) => !are.has(identify(note)));
  const added = after.filter((note) => !were.has(identify(note)));

  if (removed.length > 0) {
    await session.execute('DELETE FROM notes WHERE ctid = ANY ($1::tid[])', [
      removed.map(({ ctid }) => ctid),
    ]);
  }
  if (added.length > 0) {
    await session.execute(
      `INSERT INTO notes SELECT * FROM unnest(${texts('$1')}, ${texts('$2')}, ${texts('$3')})`,
      [
        column(added, ({ unit }) => unit),
        column(added, ({ place }) => place),
        column(added, ({ body }) => body),
      ],
    );
  }
  return [...removed, ...added].map(({ place }) => place);
}
