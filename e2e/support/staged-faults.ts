import { setTimeout as sleep } from 'node:timers/promises';
import { FIRST_RESULT_TOPICS } from '@kessai/contracts';
import { firstRelease, type LocalKafka, type ServiceProcess } from '@kessai/tools';
import { SERVICES } from './cluster';
import type { Deployment } from './deployment';
import { price, status, STOCK, tick } from './messages';

/** Ample for a request to another broker to be answered. */
const HEAD_START_MILLISECONDS = 1_500;

/** The steward sees a move on one broker, and the others may hear of it a moment later. */
const NEWS_MILLISECONDS = 300;

/**
 * Takes the fails service through the two races in which kafkajs doubles or loses, each with its outcome fixed, and
 * gives it still running. Kafka must be proxied, and the deployment new, with two partitions to a topic.
 *
 * Six obligations, D1 to D6, each get four revisions of their delay compensation, on `penalties`. Broker 1 leads
 * every other topic throughout.
 *
 *   Revision  Price  Amount  Delta  Leaders  While it is sent
 *   1         1,000     400    400  1, 1
 *   2         1,250     500    100  1, 2
 *   3         1,750     700    200  3, 3     Partition 1 moves after broker 2 has taken it, and broker 1 then fails.
 *   4         2,500   1,000    300  1, 3     Partition 0 has moved to broker 1, which answers before broker 3 fails.
 */
export async function stageRaces(
  kafka: LocalKafka,
  deployment: Deployment,
  dist: string,
): Promise<ServiceProcess> {
  const { steward, proxy } = kafka;
  const service = await deployment.start('fails', {}, dist);
  const send = async (message: object): Promise<void> => {
    await deployment.send(message);
    await service.settled();
    proxy.heal();
    // A transaction that is still ending would have the next refused, and the retry would find the new leaders.
    await steward.read([deployment.named('fails-service-journal')]);
  };
  const lead = async (...brokers: number[]): Promise<void> => {
    await steward.moveLeaders([deployment.named('penalties')], ({ partition }) => brokers[partition]);
    await sleep(NEWS_MILLISECONDS);
  };
  const holdBack = (broker: number, then?: () => Promise<void>): unknown =>
    proxy.hold('Produce', () => sleep(HEAD_START_MILLISECONDS).then(then), { broker, client: SERVICES });

  const written = [...FIRST_RESULT_TOPICS, 'fails-service-journal'].map((topic) => deployment.named(topic));
  await steward.moveLeaders(written, () => 1);
  const statuses = [1, 2, 3, 4, 5, 6].map((number) => status(`D${number}`));
  await deployment.send(STOCK, ...statuses, price('2026-06-01', '1000'));
  await send(tick('2026-06-01T18:00'));

  await lead(1, 2);
  await send(price('2026-06-01', '1250'));

  holdBack(1, () => lead(3, 3));
  await send(price('2026-06-01', '1750'));

  await lead(1, 3);
  holdBack(3);
  await send(price('2026-06-01', '2500'));
  return service;
}

const compensation = (ref: string): string => `delay-compensation/2026-06-01/${ref}/A/JSCC`;

/** What the first release does in those races, as `damageTo` gives it: 2 × ¥200 doubled, and 4 × ¥300 lost. */
export const FIRST_RELEASE_DAMAGE = {
  doubled: ['D1', 'D6'].map((ref) => `${compensation(ref)} r3`),
  lost: ['D2', 'D3', 'D4', 'D5'].map((ref) => `${compensation(ref)} r4`),
};

/** Has the first release do `FIRST_RELEASE_DAMAGE`, and stops it. */
export async function damageWithFirstRelease(kafka: LocalKafka, deployment: Deployment): Promise<void> {
  const service = await stageRaces(kafka, deployment, await firstRelease());
  await service.stop();
}
