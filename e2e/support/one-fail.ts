import assert from 'node:assert/strict';
import type { ServiceProcess } from '@kessai/tools';
import type { Deployment } from './deployment';
import { compensations, price, status, STOCK, tick } from './messages';

/** Sends one fail, and expects its payment of a running service. */
export async function expectFailCharged(deployment: Deployment, fails: ServiceProcess): Promise<void> {
  await deployment.send(STOCK, status('D1'), price('2026-06-01', '1000'));
  await deployment.send(tick('2026-06-01T18:00'));
  await fails.settled();
  assert.equal(compensations(await deployment.published()).join('\n'), 'D1 2026-06-01 r1 400 400');
}

/** Expects a service to exit with 2, and gives its last words. */
export async function refusalOf(service: ServiceProcess): Promise<string> {
  assert.equal(await service.exited, 2);
  const fatal = service.log.find((line) => line.includes('"level":"fatal"')) ?? '{}';
  return String((JSON.parse(fatal) as { msg?: string }).msg);
}
