/** Does one unit's work, returning what it throws, so that a fault in it holds up no other unit. */
export function orError<Value>(work: () => Value): Value | Error {
  try {
    return work();
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}
