/** A slot holds the two halves of a key's fingerprint, then its row's line and checksum. */
const [HIGH, LOW, LINE, CHECKSUM, SLOT] = [0, 1, 2, 3, 4];
const FEWEST_SLOTS = 64;

/** With half the slots empty, they take 32 MB. */
export const MOST_KEYS = 2 ** 20;

/** FNV-1a, with a shift that stirs the high bits into the low. Each odd multiplier gives another hash. */
function hashOf(texts: readonly string[], multiplier: number): number {
  let hash = 0;
  for (const text of texts) {
    hash = Math.imul(~hash ^ text.length, multiplier);
    for (let index = 0; index < text.length; index += 1) {
      hash = Math.imul(hash ^ text.charCodeAt(index), multiplier);
      hash ^= hash >>> 15;
    }
  }
  return hash;
}

const MULTIPLIERS = [0x01000193, 0x5bd1e995] as const;

/** The last row that had each key. It keeps 64-bit fingerprints: a Map of the keys takes six times the memory. */
export class KeyTable {
  private slots = new Int32Array(FEWEST_SLOTS * SLOT);
  private size = 0;

  get isFull(): boolean {
    return this.size >= MOST_KEYS;
  }

  /** Notes a key's row, or with no text that it was cancelled. Gives the line of the one before, if that differs. */
  put(key: readonly string[], line: number, text: string | undefined): number | undefined {
    if (this.size * 2 * SLOT >= this.slots.length) this.grow();
    const at = this.claim(hashOf(key, MULTIPLIERS[0]), hashOf(key, MULTIPLIERS[1]));
    const { slots } = this;
    const checksum = text === undefined ? 0 : hashOf([text], MULTIPLIERS[1]) || 1;
    const [earlierLine, earlier] = [slots[at + LINE], slots[at + CHECKSUM]];
    if (earlierLine === 0) this.size += 1;
    slots[at + LINE] = line;
    slots[at + CHECKSUM] = checksum;
    return earlier === 0 || checksum === 0 || earlier === checksum ? undefined : earlierLine;
  }

  /** The fingerprint's slot: the one that it has, or else the next that is free. */
  private claim(high: number, low: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (low * SLOT) & mask;
    while (slots[at + LINE] !== 0 && (slots[at + HIGH] !== high || slots[at + LOW] !== low))
      at = (at + SLOT) & mask;
    slots[at + HIGH] = high;
    slots[at + LOW] = low;
    return at;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + LINE] === 0) continue;
      const at = this.claim(old[from + HIGH] ?? 0, old[from + LOW] ?? 0);
      this.slots[at + LINE] = old[from + LINE] ?? 0;
      this.slots[at + CHECKSUM] = old[from + CHECKSUM] ?? 0;
    }
  }
}
