import { factKey, type Input, type InputMessage } from '@kessai/contracts';
import { compareText, type History, parseInstant } from '@kessai/rules';
import { type Arrival, signatureOf, type SignedVersion } from './entries';
import type { StoredVersion } from './filing';

function versionOf({ knownFrom, message }: Arrival): SignedVersion {
  return { knownFrom, fact: message.cancelled ? undefined : message };
}

/** Only the last version is signed. Until the clock has reached it, the one before stands unsigned. */
function signed(history: SignedVersion[], ranked: readonly Arrival[]): History<Input> {
  const signature = ranked.some(({ message }) => message.enteredBy) && signatureOf(ranked);
  const last = history.at(-1);
  return signature && last ? history.with(-1, { ...last, signature }) : history;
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
  if (arrivals.length === 1) return signed(arrivals.map(versionOf), arrivals);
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
  const history: SignedVersion[] = [];
  for (const arrival of ranked) {
    if (arrival.knownFrom < (history.at(-1)?.knownFrom ?? Infinity)) history.push(versionOf(arrival));
  }
  return signed(history.reverse(), ranked);
}

/** Folds stored versions, given in order of arrival, into one history for each key, in order of key. */
export function foldHistories(versions: readonly Omit<StoredVersion, 'place'>[]): History<Input>[] {
  const arrivals = versions.map(({ knownFrom, body }) => {
    const message = JSON.parse(body) as InputMessage;
    return { knownFrom, message, key: versions.length > 1 ? factKey(message) : '' };
  });
  // Sorting is stable, and quicker than grouping when nearly every key has one version.
  arrivals.sort((first, second) => compareText(first.key, second.key));
  const histories: History<Input>[] = [];
  let start = 0;
  arrivals.forEach(({ key }, index) => {
    if (key === arrivals[index + 1]?.key) return;
    histories.push(historyOf(arrivals.slice(start, index + 1)));
    start = index + 1;
  });
  return histories;
}
