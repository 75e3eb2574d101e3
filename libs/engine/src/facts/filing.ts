import type { InputMessage, KeyOf } from '@kessai/contracts';
import { type Instant, type IsoDate, parseInstant } from '@kessai/rules';
import type { Intake } from '../declare/service';
import { placeName } from '../declare/shelf';
import type { Opening } from '../declare/unit';
import { lastDayOf } from '../horizon/dating';

/** The clock before its first tick. */
export const NO_CLOCK: Instant = 0;

/** One message as it is stored. Stored versions are only ever added to. */
export interface StoredVersion {
  readonly place: string;
  readonly knownFrom: Instant;
  readonly body: string;
}

/** All that storing one message entails. */
export interface Filing extends StoredVersion {
  readonly listedAt: readonly string[];
  /** Worked out when asked for, which for most plentiful facts is never. */
  readonly opens: () => readonly Opening[];
  readonly isPlentiful: boolean;
  /** The day from which its age is counted; undefined if it is never cut. */
  readonly lastDay: IsoDate | undefined;
}

/** Shared by the many facts that are on no list or open nothing. */
const NONE: readonly never[] = [];

/** Just after the clock: too late for any decision already made, in time for every later one. */
export function justAfter(clock: Instant): Instant {
  return clock + 1;
}

/** Where and from when a service holds a message that arrives with the clock at `clock`, if it keeps it. */
export function file(
  intake: Intake,
  message: InputMessage,
  clock: Instant,
  /** The message as `JSON.stringify` would write it, if that is at hand. */
  json?: string,
): Filing | undefined {
  const key = message as KeyOf<typeof message.type>;
  if (intake.keeps?.(key) === false) return undefined;
  const fact = message.cancelled ? undefined : message;
  let listedAt: readonly string[] = NONE;
  for (const listing of intake.listings ?? NONE) {
    const address = fact && listing.addressOf(fact);
    if (address) listedAt = listedAt.concat(placeName(listing.name, address));
  }
  const issued = message.time === undefined ? NO_CLOCK : parseInstant(message.time);
  const knownFrom = Math.max(justAfter(clock), issued);
  return {
    place: placeName(message.type, intake.shelf.addressOf(key)),
    knownFrom,
    body: json ?? JSON.stringify(message),
    listedAt,
    opens: () => (fact && intake.opens?.(fact)) ?? NONE,
    isPlentiful: intake.isPlentiful ?? false,
    lastDay: lastDayOf(message, knownFrom),
  };
}
