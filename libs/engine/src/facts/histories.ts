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

/**
 * The latest `time` wins, and between equal times the later arrival. A message without one counts as issued
 * when it came, and in any case after whatever came before it.
 */
function historyOf(arrivals: readonly Arrival[]): History<Input> {
  if (arrivals.length === 1) return arrivals.map(versionOf);
  let latestIssue = -Infinity;
  const ranked = arrivals.map((arrival, order) => {
    const { time } = arrival.message;
    const issued =
      time === undefined
        ? Math.max(Math.floor(latestIssue), arrival.knownFrom - 1) + 0.5
        : parseInstant(time);
    latestIssue = Math.max(latestIssue, issued);
    return { ...arrival, issued, order };
  });
  ranked.sort((first, second) => second.issued - first.issued || second.order - first.order);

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
