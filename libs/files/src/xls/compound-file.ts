// The container of an .xls workbook: a small file system of chained sectors, set out in Microsoft's [MS-CFB].
// Whatever is out of range throws, and is reported as damage.

const AT = { sectorShift: 30, directory: 48, miniTable: 60, moreTableSectors: 68, tableSectors: 76 };
const HEADER_BYTES = 512;
const ENTRY_BYTES = 128;
const ENTRY_AT = { nameBytes: 64, left: 68, right: 72, child: 76, start: 116, size: 120 };
const MINI_SECTOR_BYTES = 64;

/** A stream shorter than this is kept in mini sectors, inside the root's own stream. */
const MINI_STREAM_CUTOFF = 4096;

function numbersIn(bytes: Buffer): number[] {
  return Array.from({ length: Math.floor(bytes.length / 4) }, (_, index) => bytes.readInt32LE(index * 4));
}

class Sectors {
  readonly count: number;

  constructor(
    private readonly bytes: Buffer,
    private readonly size: number,
  ) {
    this.count = Math.ceil(bytes.length / size);
  }

  at(sector: number): Buffer {
    if (sector >= this.count) throw new Error('it is cut short');
    return this.bytes.subarray(sector * this.size, (sector + 1) * this.size);
  }

  /** The sectors from `start`, each of which tells the next, until a negative number ends the chain. */
  chain(start: number, next: (sector: number) => number): Buffer[] {
    const chain: Buffer[] = [];
    for (let sector = start; sector >= 0; sector = next(sector)) {
      if (chain.push(this.at(sector)) > this.count) throw new Error('its sectors form a loop');
    }
    return chain;
  }

  /** A stream whose chain is given by an allocation table. */
  stream(start: number, table: Buffer): Buffer {
    return Buffer.concat(this.chain(start, (sector) => table.readInt32LE(sector * 4)));
  }
}

/** The header lists the table's first sectors. The rest are listed in a chain, each link of which ends with the next. */
function allocationTable(file: Buffer, sectors: Sectors): Buffer {
  const nextOf = (sector: number): number => numbersIn(sectors.at(sector)).at(-1) ?? -1;
  const more = sectors.chain(file.readInt32LE(AT.moreTableSectors), nextOf);
  const lists = [file.subarray(AT.tableSectors, HEADER_BYTES), ...more.map((list) => list.subarray(0, -4))];
  const listed = Buffer.concat(lists).subarray(0, sectors.count * 4);
  return Buffer.concat(numbersIn(listed).flatMap((sector) => (sector < 0 ? [] : [sectors.at(sector)])));
}

/** The root's own entries, by lower-case name. Deeper ones are of embedded objects, which may be workbooks too. */
function rootEntries(directory: Buffer): Map<string, Buffer> {
  const entries = new Map<string, Buffer>();
  const indexes = new Set([directory.readInt32LE(ENTRY_AT.child)]);
  for (const index of indexes) {
    if (index < 0) continue;
    const entry = directory.subarray(index * ENTRY_BYTES, (index + 1) * ENTRY_BYTES);
    entries.set(
      entry.toString('utf16le', 0, entry.readUInt16LE(ENTRY_AT.nameBytes) - 2).toLowerCase(),
      entry,
    );
    indexes.add(entry.readInt32LE(ENTRY_AT.left)).add(entry.readInt32LE(ENTRY_AT.right));
  }
  return entries;
}

/** Gives a look-up of the file's streams by their lower-case names. */
export function openCompoundFile(file: Buffer): (name: string) => Buffer | undefined {
  const size = 2 ** file.readUInt16LE(AT.sectorShift);
  if (size !== 512 && size !== 4096) throw new Error('its header is wrong');
  const sectors = new Sectors(file.subarray(size), size);
  const table = allocationTable(file, sectors);
  const directory = sectors.stream(file.readInt32LE(AT.directory), table);
  const entries = rootEntries(directory);

  function miniStream(start: number): Buffer {
    const root = sectors.stream(directory.readInt32LE(ENTRY_AT.start), table);
    const miniTable = sectors.stream(file.readInt32LE(AT.miniTable), table);
    return new Sectors(root, MINI_SECTOR_BYTES).stream(start, miniTable);
  }

  return (name) => {
    const entry = entries.get(name);
    if (!entry) return undefined;
    const start = entry.readInt32LE(ENTRY_AT.start);
    const length = entry.readUInt32LE(ENTRY_AT.size);
    const bytes = length < MINI_STREAM_CUTOFF ? miniStream(start) : sectors.stream(start, table);
    if (bytes.length < length) throw new Error('it is cut short');
    return bytes.subarray(0, length);
  };
}
