import { factKey, type Input, type InputMessage, INPUTS, type Refusal, substanceOf } from '@kessai/contracts';
import type { History } from '@kessai/rules';
import type { StoredVersion } from '../facts/filing';
import { foldHistories } from '../facts/histories';
import {
  beginningIn,
  type DatedField,
  dayIn,
  isEndless,
  isLasting,
  isMovable,
  isOpenEnded,
  isRemembered,
} from './dating';
import type { Horizon } from './horizon';

export const BEFORE_HORIZON = 'before-horizon';

/** What to do with a message: a refused one may be stored all the same, and a stale repeat needs neither. */
export interface Admission {
  readonly isStored: boolean;
  readonly refusal?: Refusal;
}

const ADMITTED: Admission = { isStored: true };
const BY_HAND = 'book by hand any difference from what was published';

function tooOld({ field, day }: DatedField, horizon: Horizon): Admission {
  const message =
    `${field} falls on ${day}, before the horizon of ${horizon.date}, and the books of those days are closed. ` +
    `Send what still holds under a later date, or ${BY_HAND}.`;
  return { isStored: false, refusal: { code: BEFORE_HORIZON, field, message } };
}

function historyOf(message: InputMessage, held: readonly StoredVersion[]): History<Input> {
  const key = factKey(message);
  return (
    foldHistories(held).find((history) => history.some(({ fact }) => fact && factKey(fact) === key)) ?? []
  );
}

/** Reference data is often sent again whole, with its oldest rows. What still bears on today must remain mendable. */
function admitOldReference(message: InputMessage, history: History<Input>): Admission | undefined {
  const substance = (fact: InputMessage | undefined): string =>
    fact && !fact.cancelled ? JSON.stringify(substanceOf(fact)) : '';
  if (substance(history.at(-1)?.fact) === substance(message)) return { isStored: false };
  return isEndless(message) && history.length > 0 ? ADMITTED : undefined;
}

/** It may be a fact's first version or a correction of one that has been cut, and nothing tells which. */
function admitStranger(message: InputMessage, idField: string, horizon: Horizon): Admission {
  const key = factKey(message);
  if (message.cancelled) {
    const text =
      `Nothing is held under ${key}, so nothing is cancelled now. If that fact is yet to come, this cancels it then. ` +
      `If it was from before the horizon of ${horizon.date}, ${BY_HAND}.`;
    return { isStored: true, refusal: { code: 'nothing-to-cancel', field: idField, message: text } };
  }
  const beginning = beginningIn(message);
  if (!beginning || beginning.day >= horizon.cutBefore) return ADMITTED;
  const { field, day } = beginning;
  const text =
    `${field} falls on ${day}, and history before ${horizon.cutBefore} has been cut, so ${key} may have been settled ` +
    `already. If it was, ${BY_HAND}. If it is new, send it with a ${field} from that day on.`;
  return { isStored: false, refusal: { code: BEFORE_HORIZON, field, message: text } };
}

/** Its result is dated on the day that it began, and none appears on a frozen day. */
function admitFirstVersion(message: InputMessage, horizon: Horizon): Admission {
  const beginning = beginningIn(message);
  return beginning && beginning.day < horizon.frozenBefore ? tooOld(beginning, horizon) : ADMITTED;
}

function admitMovable(message: InputMessage, history: History<Input>, horizon: Horizon): Admission {
  const [idField = ''] = INPUTS[message.type].key;
  const latest = history.findLast(({ fact }) => fact)?.fact;
  if (!latest)
    return isRemembered(message.type)
      ? admitFirstVersion(message, horizon)
      : admitStranger(message, idField, horizon);
  const isOpen = isOpenEnded(latest) && latest === history.at(-1)?.fact;
  const dated = isOpen ? undefined : dayIn(latest);
  if (!dated || dated.day >= horizon.date) return ADMITTED;
  const text =
    `${factKey(message)} is held with a ${dated.field} of ${dated.day}, before the horizon of ${horizon.date}, ` +
    `and can no longer be changed. Send a new fact under another ${idField}, or ${BY_HAND}.`;
  return { isStored: false, refusal: { code: BEFORE_HORIZON, field: idField, message: text } };
}

/** Whether `admit` needs to be told what is held at the message's place. */
export function turnsOnWhatIsHeld(message: InputMessage, horizon: Horizon | undefined): boolean {
  if (!horizon) return false;
  return (
    isMovable(message.type) ||
    (isLasting(message.type) && (dayIn(message)?.day ?? horizon.date) < horizon.date)
  );
}

/** Keeps out whatever would change a day before the horizon. */
export function admit(
  message: InputMessage,
  held: readonly StoredVersion[],
  horizon: Horizon | undefined,
): Admission {
  if (!horizon) return ADMITTED;
  const dated = dayIn(message);
  if (dated && dated.day < horizon.date) {
    const asReference = isLasting(message.type)
      ? admitOldReference(message, historyOf(message, held))
      : undefined;
    return asReference ?? tooOld(dated, horizon);
  }
  return isMovable(message.type) ? admitMovable(message, historyOf(message, held), horizon) : ADMITTED;
}
