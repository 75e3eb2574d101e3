import type { InputMessage, KeyOf } from '@kessai/contracts';
import { type Instant, parseInstant } from '@kessai/rules';
import type { Intake } from '../declare/service';
import { placeName } from '../declare/shelf';
import type { Opening } from '../declare/unit';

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
  readonly opens: readonly Opening[];
}

/** Just after the clock: too late for any decision already made, in time for every later one. */
export function justAfter(clock: Instant): Instant {
  return clock + 1;
}

/** Where and from when a service holds a message that arrives with the clock at `clock`, if it keeps it. */
export function file(intake: Intake, message: InputMessage, clock: Instant): Filing | undefined {
  const key = message as KeyOf<typeof message.type>;
  if (intake.keeps?.(key) === false) return undefined;
  const fact = message.cancelled ? undefined : message;
  const listedAt: string[] = [];
  for (const listing of intake.listings ?? []) {
    const address = fact && listing.addressOf(fact);
    if (address) listedAt.push(placeName(listing.name, address));
  }
  return {
    place: placeName(message.type, intake.shelf.addressOf(key)),
    knownFrom: Math.max(justAfter(clock), message.time === undefined ? NO_CLOCK : parseInstant(message.time)),
    body: JSON.stringify(message),
    listedAt,
    opens: (fact && intake.opens?.(fact)) ?? [],
  };
}
