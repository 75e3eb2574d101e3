/** Why a message cannot be accepted. */
export interface Refusal {
  readonly code: string;
  /** The field at fault, or null when the fault is the whole message's. */
  readonly field: string | null;
  /** What is wrong and what to send instead. */
  readonly message: string;
}

export type Outcome<Value> =
  { readonly ok: true; readonly value: Value } | { readonly ok: false; readonly refusal: Refusal };

export function refuse(code: string, field: string | null, message: string): Outcome<never> {
  return { ok: false, refusal: { code, field, message } };
}

const MOST_QUOTED_CHARACTERS = 60;

/** A user's value as it can be shown in a message: escaped, and cut short if it is long. */
export function quoted(value: unknown): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return 'a number with too many digits';
  const characters = [...JSON.stringify(value).slice(0, 2 * MOST_QUOTED_CHARACTERS + 2)];
  const shown = characters.slice(0, MOST_QUOTED_CHARACTERS).join('');
  return characters.length > MOST_QUOTED_CHARACTERS ? `${shown}…` : shown;
}
