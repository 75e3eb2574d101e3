import { UnreadableFile } from '../reading';

export const MEGABYTE = 1_000_000;

/** Of what cannot be streamed: shared text, an .xls workbook, a workbook or archive inside an archive. */
export const MOST_BYTES_HELD = 100 * MEGABYTE;

const MOST_MEMBERS = 10_000;
const MOST_UNPACKED_BYTES = 2_000 * MEGABYTE;

/** A table packs to about a tenth of its size, and a zip bomb to a thousandth. */
const MOST_PACKING_RATIO = 200;
const MOST_BYTES_AT_ANY_RATIO = 10 * MEGABYTE;

export const tooLarge = (excess: string): UnreadableFile =>
  new UnreadableFile(
    `The file holds more than is allowed: ${excess}. Give its tables as plain CSV, which may be of any size.`,
  );

/** What one file on disk may unpack to, with everything that is packed inside it. */
export class Allowance {
  private members = 0;
  private unpackedBytes = 0;

  admitMembers(count: number): void {
    this.members += count;
    if (this.members > MOST_MEMBERS) throw tooLarge(`over ${MOST_MEMBERS} members`);
  }

  /** Throws if a member of this size would not be admitted. */
  check(packedBytes: number, unpackedBytes: number): void {
    if (unpackedBytes > Math.max(MOST_BYTES_AT_ANY_RATIO, packedBytes * MOST_PACKING_RATIO)) {
      throw tooLarge(`it is packed over ${MOST_PACKING_RATIO} to 1`);
    }
    if (this.unpackedBytes + unpackedBytes > MOST_UNPACKED_BYTES) {
      throw tooLarge(`over ${MOST_UNPACKED_BYTES / MEGABYTE} MB unpacked`);
    }
  }

  spend(unpackedBytes: number): void {
    this.unpackedBytes += unpackedBytes;
  }
}
