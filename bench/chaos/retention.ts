import { SERVICE_NAMES, SERVICES } from '@kessai/cli';
import { INPUT_TOPICS } from '@kessai/contracts';
import { type Offsets, waitFor } from '@kessai/tools';
import type { Batch } from './checker';
import type { Cluster } from './cluster';
import type { Position } from './databases';

const LONGEST_WAIT_MILLISECONDS = 300_000;

function reads(service: string, partition: string): boolean {
  const topics = SERVICES.find(({ name }) => name === service)?.topics ?? [];
  return [...topics, 'business-clock'].some((topic) => partition.startsWith(`${topic}/`));
}

function isPast(
  { service, batch, token, isConfirmed, offsets }: Position,
  inputs: Offsets,
  last?: Batch,
): boolean {
  const hasRead = Object.entries(inputs).every(
    ([name, end]) => !reads(service, name) || (offsets[name] ?? 0) >= end,
  );
  return hasRead && (batch > (last?.batch ?? 0) || (token === last?.token && isConfirmed));
}

/**
 * Does what the shortest retention that is still longer than the standby's lag would: notes where every topic ends,
 * waits until the checker and the standby are past that, and deletes all before it.
 */
export async function cutEveryTopic(
  { kafka, checker, databases }: Cluster,
  stop: AbortSignal,
): Promise<void> {
  const inputs = await kafka.steward.ends(INPUT_TOPICS);
  const written = await checker.catchUp();
  // Again, since a batch's journal entry is written after its results.
  await checker.catchUp();
  const last = new Map(SERVICE_NAMES.map((service) => [service, checker.lastBatchOf(service)]));

  let behind: Position | undefined;
  await waitFor(
    () => `the standby to pass a cut. It has ${JSON.stringify(behind)}`,
    async () => {
      stop.throwIfAborted();
      const positions = await databases.standbyPositions().catch(() => undefined);
      behind = positions?.find((position) => !isPast(position, inputs, last.get(position.service)));
      return positions !== undefined && behind === undefined;
    },
    { atMost: LONGEST_WAIT_MILLISECONDS, every: 500 },
  );
  await kafka.steward.cut({ ...inputs, ...written });
}
