/** Something that only an operator can mend. Its message says how; retrying will not help. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}

/** A server did not answer. At a first start that is most likely a setting; later it may well pass. */
export class UnreachableError extends SetupError {}

/** An error's words, also for the AggregateError that Node gives when every address of a host refuses. */
export function describeError(error: unknown): string {
  if (error instanceof AggregateError && error.message === '') return describeError(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
