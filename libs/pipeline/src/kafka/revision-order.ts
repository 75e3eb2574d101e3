import type { Result } from '@kessai/contracts';

/**
 * Drops doubles, and holds a revision back until those before it have come, or the topic has ended without them.
 * A topic that release 0.1 wrote may have doubles, and one that has been repaired has late revisions.
 */
export async function* eachOnceInOrder(results: AsyncIterable<Result>): AsyncGenerator<Result> {
  const reached = new Map<string, number>();
  const early = new Map<string, Map<number, Result>>();
  for await (const result of results) {
    const { id } = result;
    let last = reached.get(id) ?? 0;
    if (result.revision <= last) continue;
    const waiting = early.get(id) ?? new Map<number, Result>();
    if (!waiting.has(result.revision)) waiting.set(result.revision, result);
    for (let next; (next = waiting.get(last + 1)); waiting.delete((last += 1))) yield next;
    reached.set(id, last);
    if (waiting.size > 0) early.set(id, waiting);
    else early.delete(id);
  }
  for (const waiting of early.values())
    yield* [...waiting.values()].sort((first, second) => first.revision - second.revision);
}
