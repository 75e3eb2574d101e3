import type { Result, ResultType } from '@kessai/contracts';

/** A result in words. */
export interface Account {
  readonly headline: string;
  /** The arithmetic or the reasoning, a step to a line. */
  readonly working: readonly string[];
  /** Lines that need a font of fixed width. */
  readonly drawing?: readonly string[];
}

export type Tellers<Types extends ResultType> = { [Type in Types]: (result: Result<Type>) => Account };

/** Drops the steps that do not apply. */
export function account(
  headline: string,
  ...steps: (string | false | null | undefined | string[])[]
): Account {
  return { headline, working: steps.flat().filter((step) => typeof step === 'string') };
}
