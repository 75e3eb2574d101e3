import type { Result } from '@kessai/contracts';
import {
  admit,
  BEFORE_HORIZON,
  type Filing,
  type Horizon,
  type StoredVersion,
  turnsOnWhatIsHeld,
} from '@kessai/engine';
import { isAnyOf } from '../database/columns';
import type { Session } from '../database/session';
import { readResults } from '../storage/result-packs';
import { type Accepted, type Refused, turnAway } from './batch';
import { deadLetterId } from './dead-letters';

export interface Filed {
  readonly record: Accepted;
  readonly filing: Filing;
}

/** Sorts out the facts that would change a day before the horizon. */
export async function keepOutLateFacts(
  filed: readonly Filed[],
  horizonMetBy: (record: Accepted) => Horizon | undefined,
  heldAt: (places: ReadonlySet<string>) => Promise<Map<string, StoredVersion[]>>,
): Promise<{ admitted: readonly Filed[]; refused: Refused[] }> {
  const places = new Set(
    filed
      .filter(({ record }) => turnsOnWhatIsHeld(record.message, horizonMetBy(record)))
      .map(({ filing }) => filing.place),
  );
  const held = await heldAt(places);
  const [admitted, refused]: [Filed[], Refused[]] = [[], []];
  for (const each of filed) {
    const { record, filing } = each;
    const versions = held.get(filing.place) ?? [];
    const { isStored, refusal } = admit(record.message, versions, horizonMetBy(record));
    if (refusal) refused.push(turnAway(record, refusal));
    if (!isStored) continue;
    admitted.push(each);
    if (places.has(filing.place)) held.set(filing.place, [...versions, filing]);
  }
  return { admitted, refused };
}

/** A database that is catching up has an earlier horizon than the one that first refused these, or none. */
export async function withoutThoseRefusedAsLate(
  session: Session,
  service: string,
  records: readonly Accepted[],
): Promise<readonly Accepted[]> {
  if (records.length === 0) return records;
  const ids = records.map(({ origin }) => deadLetterId(service, origin, new Uint8Array()));
  const letters = await readResults(session, `WHERE id ${isAnyOf('$1')}`, [ids.join('\n')]);
  const late = new Set(
    letters
      .filter(({ body }) => (JSON.parse(body) as Result<'dead-letter'>).code === BEFORE_HORIZON)
      .map(({ id }) => id),
  );
  return records.filter((_, index) => !late.has(ids[index] ?? ''));
}
