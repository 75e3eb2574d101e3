import {
  type Draft,
  type Entry,
  factKey,
  type Input,
  type InputMessage,
  isPenalty,
  substanceOf,
} from '@kessai/contracts';
import { endOfDay, formatInstant, type History, type Instant, type Version } from '@kessai/rules';
import { justAfter, NO_CLOCK } from './filing';

/** Who last touched a fact, and enough of the fact to tell which results it can bear on. Plain JSON. */
export interface Signature {
  readonly entry: Entry;
  readonly type: Input['type'];
  readonly knownFrom: Instant;
  readonly about: Partial<Record<'security' | 'participant' | 'ref' | 'date', string>>;
}

/** So that a result which rests on thousands of facts still fits a message. The latest are kept. */
const MOST_ENTRIES = 20;

/** One message, and from when it was known. */
export interface Arrival {
  readonly knownFrom: Instant;
  readonly message: InputMessage;
}

export interface SignedVersion extends Version<Input> {
  readonly signature?: Signature;
}

export function signatureOn(history: History<Input>): Signature | undefined {
  const latest: SignedVersion | undefined = history.at(-1);
  return latest?.signature;
}

const contentOf = ({ message }: Arrival): string =>
  message.cancelled ? '' : JSON.stringify(substanceOf(message));

/** Of one key's messages, the winner first. A mere repeat signs nothing, so it is the first of a run that counts. */
export function signatureOf(ranked: readonly Arrival[]): Signature | undefined {
  const [winner, ...earlier] = ranked;
  const content = winner && contentOf(winner);
  const repeats = earlier.findIndex((each) => contentOf(each) !== content);
  const author = ranked.at(repeats);
  if (!author?.message.enteredBy) return undefined;

  const { message, knownFrom } = author;
  const { security, participant, date, reason, obligationId, tradeId, ref } = message as unknown as Partial<
    Record<string, string>
  >;
  return {
    entry: {
      fact: factKey(message),
      action: message.cancelled ? 'cancelled' : repeats < 0 ? 'entered' : 'corrected',
      enteredBy: author.message.enteredBy,
      knownFrom: knownFrom > justAfter(NO_CLOCK) ? formatInstant(knownFrom) : undefined,
      reason,
    },
    type: message.type,
    knownFrom,
    about: { security, participant, date, ref: ref ?? obligationId ?? tradeId },
  };
}

/** A unit reads whole addresses, which may hold facts about other securities, trades and days. */
function bearsOn({ type, about }: Signature, result: Draft): boolean {
  const own = result as Signature['about'];
  const isAboutAnother = (['security', 'participant', 'ref'] as const).some(
    (field) => about[field] !== undefined && own[field] !== undefined && about[field] !== own[field],
  );
  if (isAboutAnother) return false;
  if (type === 'waiver')
    return about.date === result.date && (result.type !== 'payment' || isPenalty(result.kind));
  return type !== 'directive' || result.type !== 'payment';
}

/** The waivers, directives, corrections and late facts among what a result's unit read. Routine facts are left out. */
export function entriesBehind(result: Draft, signatures: readonly Signature[]): Entry[] | undefined {
  if (signatures.length === 0) return undefined;
  const isNotable = ({ type, entry, knownFrom }: Signature): boolean =>
    type === 'waiver' ||
    type === 'directive' ||
    entry.action !== 'entered' ||
    knownFrom > endOfDay(result.date);
  const entries = signatures
    .filter((signature) => isNotable(signature) && bearsOn(signature, result))
    .sort((first, second) => first.knownFrom - second.knownFrom)
    .map(({ entry }) => entry);
  return entries.length > 0 ? entries.slice(-MOST_ENTRIES) : undefined;
}
