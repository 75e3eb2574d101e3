import { factKey, type Input, type InputMessage } from '@kessai/contracts';
import { compareText, groupBy, type History, type Instant, parseInstant, type Version } from '@kessai/rules';
import type { StoredVersion } from './filing';

interface Arrival {
  readonly knownFrom: Instant;
  readonly message: InputMessage;
}

function versionOf({ knownFrom, message }: Arrival): Version<Input> {
  return { knownFrom, fact: message.cancelled ? undefined : message };
}

const NANOSECONDS_IN_A_MILLISECOND = 1_000_000n;

/** An `Instant` stops at the millisecond, but a producer's finer digits still say which message is the later. */
function nanosecondsOf(time: string): bigint {
  const [, finerDigits = ''] = /\.\d{3}(\d+)/.exec(time) ?? [];
  return BigInt(parseInstant(time)) * NANOSECONDS_IN_A_MILLISECOND + BigInt(finerDigits.padEnd(6, '0'));
}

/**
 * The latest `time` wins, and between equal times the later arrival. A message without one counts as issued
 * when it came, and in any case after whatever came before it, so that a repeat of that cannot undo it.
 */
function historyOf(arrivals: readonly Arrival[]): History<Input> {
  if (arrivals.length === 1) return arrivals.map(versionOf);
  let latestIssue = 0n;
  const ranked = arrivals.map((arrival, order) => {
    const { time } = arrival.message;
    const isUntimed = time === undefined;
    const own = isUntimed
      ? BigInt(arrival.knownFrom - 1) * NANOSECONDS_IN_A_MILLISECOND
      : nanosecondsOf(time);
    if (own > latestIssue) latestIssue = own;
    return { ...arrival, issued: isUntimed ? latestIssue : own, isUntimed, order };
  });
  ranked.sort(
    (first, second) =>
      Number(second.issued - first.issued) ||
      Number(second.isUntimed) - Number(first.isUntimed) ||
      second.order - first.order,
  );

  // From the winner down: a loser held the key only if it was known before all that beat it.
  const history: Version<Input>[] = [];
  for (const arrival of ranked) {
    if (arrival.knownFrom < (history.at(-1)?.knownFrom ?? Infinity)) history.push(versionOf(arrival));
  }
  return history.reverse();
}

/** Folds stored versions, given in order of arrival, into one history for each key, in order of key. */
export function foldHistories(versions: readonly Omit<StoredVersion, 'place'>[]): History<Input>[] {
  const arrivals = versions.map(({ knownFrom, body }) => ({
    knownFrom,
    message: JSON.parse(body) as InputMessage,
  }));
  if (arrivals.length === 1) return [historyOf(arrivals)];
  return [...groupBy(arrivals, ({ message }) => factKey(message))]
    .sort(([first], [second]) => compareText(first, second))
    .map(([, ofKey]) => historyOf(ofKey));
}
