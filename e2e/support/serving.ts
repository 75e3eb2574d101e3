import type { Deployment } from './deployment';

/** Starts a service, lets it settle after each step of messages, stops it, and gives its log. */
export async function serveSteps(
  deployment: Deployment,
  name: string,
  steps: readonly object[][],
  environment?: Record<string, string>,
  dist?: string,
): Promise<string> {
  const service = await deployment.start(name, environment, dist);
  for (const messages of steps) {
    await deployment.send(...messages);
    await service.settled();
  }
  const status = await service.stop();
  if (status !== 0) throw new Error(`${name} exited with ${status}:\n${service.log.join('\n')}`);
  return service.log.join('\n');
}

/** The log of a service that refuses to start. */
export async function refusalOf(
  deployment: Deployment,
  name: string,
  environment: Record<string, string>,
  dist?: string,
): Promise<string> {
  const service = deployment.launch(name, environment, dist);
  const status = await service.exited;
  if (status !== 2) throw new Error(`${name} exited with ${status}:\n${service.log.join('\n')}`);
  return service.log.join('\n');
}
