import { integers, texts } from '../database/columns';
import type { Session } from '../database/session';
import { type Key, keyOf, numbersByRack, racksOf, SLOTS } from './keys';

// Which packs hold what. A row of `directory` has one key and a pack. The first versions of plentiful facts are too
// many for a row each, and a row of `rack_entries` has all that one transaction entered on a rack.

const KEYS = integers('$1');
const RACKS = integers('$2');

/** The parameters for `KEYS` and `RACKS`. */
function keysAndRacks(places: Iterable<string>): string[] {
  const keys = Array.from(places, keyOf);
  return [keys.join('\n'), racksOf(keys).join('\n')];
}

/** The packs that may hold these places or listings. */
export async function packsHolding(session: Session, places: readonly string[]): Promise<number[]> {
  if (places.length === 0) return [];
  // IS TRUE has the keys hashed once, where the planner, which cannot count them, would loop over them for each entry.
  const rows = await session.rows<{ pack: number }>(
    `SELECT pack FROM directory WHERE key = ANY (${KEYS} || ${RACKS})
     UNION SELECT entry / ${SLOTS} FROM rack_entries, unnest(entries) AS entry
     WHERE rack = ANY (${RACKS}) AND (rack + entry % ${SLOTS} IN (SELECT unnest(${KEYS}))) IS TRUE`,
    keysAndRacks(places),
  );
  return rows.map(({ pack }) => pack);
}

/** Every key that is entered on these racks, a rack's own included. */
export async function keysEnteredOn(session: Session, racks: readonly Key[]): Promise<Set<Key>> {
  const rows = await session.rows<{ rack: Key; slots: number[] }>(
    `SELECT rack, array_to_json(ARRAY(
       SELECT key - rack FROM directory WHERE key >= rack AND key < rack + ${SLOTS}
       UNION ALL SELECT unnest(entries) % ${SLOTS} FROM rack_entries WHERE rack_entries.rack = asked.rack)) AS slots
     FROM unnest(${integers('$1')}) AS asked (rack)`,
    [racks.join('\n')],
  );
  const keys = new Set<Key>();
  for (const { rack, slots } of rows) for (const slot of slots) keys.add(rack + slot);
  return keys;
}

export async function enterByRack(
  session: Session,
  packs: readonly { readonly number: number; readonly keys: Iterable<Key> }[],
): Promise<void> {
  const racks = numbersByRack(packs, ({ number }) => number);
  if (racks.size === 0) return;
  await session.execute(
    `INSERT INTO rack_entries SELECT rack, entries::bigint[]
     FROM unnest(${integers('$1')}, ${texts('$2')}) AS made (rack, entries)`,
    [[...racks.keys()].join('\n'), Array.from(racks.values(), (entries) => `{${entries.join()}}`).join('\n')],
  );
}

/** Takes out the entries of packs that are removed, which held these places and listings. */
export async function removeEntries(
  session: Session,
  packs: readonly number[],
  places: Iterable<string>,
): Promise<void> {
  await session.execute(
    `WITH unlisted AS (DELETE FROM directory WHERE key = ANY (${KEYS} || ${RACKS}) AND pack = ANY (${integers('$3')})),
     judged AS (
       SELECT ctid AS row, cardinality(entries) AS held, ARRAY(
         SELECT entry FROM unnest(entries) AS entry WHERE entry / ${SLOTS} <> ALL (${integers('$3')})) AS kept
       FROM rack_entries WHERE rack = ANY (${RACKS})),
     emptied AS (DELETE FROM rack_entries WHERE ctid = ANY (ARRAY(SELECT row FROM judged WHERE kept = '{}')))
     UPDATE rack_entries SET entries = kept FROM judged WHERE ctid = row AND kept <> '{}' AND cardinality(kept) < held`,
    [...keysAndRacks(places), packs.join('\n')],
  );
}
