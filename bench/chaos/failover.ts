import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster } from './cluster';
import type { Position } from './databases';

const LONGEST_LAG_MILLISECONDS = 30_000;

/**
 * Lets the standby fall behind for at least `milliseconds`, and until a batch has been published that it lacks. Then
 * it takes the primary's place, and a new standby is made. Gives how many published batches the failover lost.
 */
export async function failOverBehind(
  { databases, checker }: Cluster,
  milliseconds: number,
  stop: AbortSignal,
): Promise<number> {
  const unknownTo = (positions: readonly Position[]): number =>
    positions.reduce(
      (sum, { service, batch }) => sum + Math.max(0, checker.lastBatchOf(service).batch - batch),
      0,
    );

  await databases.stopStreaming();
  const deadline = Date.now() + LONGEST_LAG_MILLISECONDS;
  await sleep(milliseconds, undefined, { signal: stop });
  while (Date.now() < deadline && unknownTo(await databases.standbyPositions()) === 0) {
    await sleep(500, undefined, { signal: stop });
  }
  // No service has yet had the time to recover and publish more. The checker may be a second behind: this is a floor.
  const lost = unknownTo(await databases.failOver());
  await databases.addStandby();
  return lost;
}
