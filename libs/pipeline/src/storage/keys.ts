// Indexes hold a number for each place, not its name. The numbers are stored, so this file is a part of the format.
// Two places may share one: that costs a needless read or evaluation, and never gives a wrong answer.

/** Stands for a place. Its upper 37 bits are its rack, and its lower 16 its slot there. */
export type Key = number;

export const SLOTS = 2 ** 16;

const DATE_LENGTH = '/YYYY-MM-DD'.length;
const SLOT_CHARACTERS = 2;

function endOfSubject(place: string): number {
  const start = place.length - DATE_LENGTH;
  const endsInDate = place[start] === '/' && place[start + 5] === '-' && place[start + 8] === '-';
  return endsInDate ? start : place.length;
}

/** Murmur3's last step, which spreads every bit over all the others. */
function avalanche(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/**
 * Places that differ only in the last two characters of their subject share a rack. Ids that are handed out in
 * sequence thus need one index entry for up to a hundred, and random ids one each.
 */
export function keyOf(place: string): Key {
  const slotAt = endOfSubject(place) - SLOT_CHARACTERS;
  let [high, low, slot] = [0x811c9dc5, 0x9e3779b9, 0];
  for (let index = 0; index < place.length; index += 1) {
    const code = place.charCodeAt(index);
    if (index >= slotAt && index < slotAt + SLOT_CHARACTERS) slot = slot * 128 + code;
    else {
      high = Math.imul(high ^ code, 0x01000193);
      low = Math.imul(low ^ code, 0x5bd1e995);
    }
  }
  return (avalanche(high) * 32 + (avalanche(low) >>> 27)) * SLOTS + 1 + (slot % (SLOTS - 1));
}

/** The rack's own key, which no place has. */
export function rackOf(key: Key): Key {
  return Math.floor(key / SLOTS) * SLOTS;
}

export function racksOf(keys: readonly Key[]): Key[] {
  return [...new Set(keys.map(rackOf))];
}

/** For each rack, a figure for each of the keys on it: its holder's number and its slot. */
export function numbersByRack<Holder extends { readonly keys: Iterable<Key> }>(
  holders: readonly Holder[],
  numberOf: (holder: Holder) => number,
): Map<Key, number[]> {
  const racks = new Map<Key, number[]>();
  for (const holder of holders) {
    const number = numberOf(holder);
    for (const key of holder.keys) {
      const rack = rackOf(key);
      let figures = racks.get(rack);
      if (!figures) racks.set(rack, (figures = []));
      // A key takes all 53 bits, so the slot is taken out of it before anything is added.
      figures.push(number * SLOTS + (key - rack));
    }
  }
  return racks;
}

export function keysToBytes(keys: readonly Key[]): Buffer {
  const bytes = Buffer.allocUnsafe(keys.length * 8);
  keys.forEach((key, index) => bytes.writeDoubleLE(key, index * 8));
  return bytes;
}

export function keysFromBytes(bytes: Buffer): Key[] {
  const keys: Key[] = [];
  for (let at = 0; at < bytes.length; at += 8) keys.push(bytes.readDoubleLE(at));
  return keys;
}
