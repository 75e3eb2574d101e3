import { createHash } from 'node:crypto';
import { type Draft, joinKey, type Origin } from '@kessai/contracts';
import { NO_CLOCK } from '@kessai/engine';
import { type Instant, type IsoDate, OWN_CHECK, tokyoDate } from '@kessai/rules';
import type { Refused } from './batch';

const MOST_KEPT_BYTES = 100_000;
const MOST_SHOWN_BYTES = 2_000;

/** The clock's date or, before its first tick, the wall's. */
export function businessDate(clock: Instant): IsoDate {
  return tokyoDate(clock === NO_CLOCK ? Date.now() : clock);
}

/** The same for the same message at the same place, so that reading it again publishes nothing. */
export function deadLetterId(service: string, origin: Origin, original: Uint8Array): string {
  if ('topic' in origin)
    return joinKey(['dead-letter', service, origin.topic, String(origin.partition), origin.offset]);
  // A file may be edited between runs, and its name may be of any length and hold any character.
  const digest = createHash('sha256').update(origin.file).update('\n').update(original).digest('hex');
  return joinKey(['dead-letter', service, digest.slice(0, 16), String(origin.line)]);
}

export function deadLetter(
  service: string,
  { origin, refusal, original }: Refused,
  date: IsoDate,
): Draft<'dead-letter'> {
  const bytes = Buffer.from(original.buffer, original.byteOffset, original.byteLength);
  return {
    type: 'dead-letter',
    id: deadLetterId(service, origin, original),
    date,
    ...OWN_CHECK,
    service,
    code: refusal.code,
    field: refusal.field,
    message: refusal.message,
    origin,
    original: bytes.toString('utf8', 0, MOST_SHOWN_BYTES),
    originalBase64: bytes.toString('base64', 0, MOST_KEPT_BYTES),
    truncated: bytes.length > MOST_KEPT_BYTES,
  };
}
