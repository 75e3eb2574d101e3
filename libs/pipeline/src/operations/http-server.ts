import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Config } from '../runtime/config';
import { describeError, SetupError } from '../runtime/errors';
import type { Logger } from '../runtime/logging';
import { renderMetrics } from './metrics';
import type { Monitor } from './monitor';

const USUAL_PORT = 9464;

interface Answer {
  readonly status: number;
  readonly type: string;
  readonly text: string;
}

const json = (status: number, body: object): Answer => ({
  status,
  type: 'application/json',
  text: `${JSON.stringify(body)}\n`,
});

async function health(
  monitors: readonly Monitor[],
  examine: (monitor: Monitor) => Promise<{ problems: string[] }>,
  started: boolean,
): Promise<Answer> {
  const findings = await Promise.all(
    monitors.map(async (monitor) => [monitor.context.service.name, await examine(monitor)] as const),
  );
  const ok = started && findings.every(([, { problems }]) => problems.length === 0);
  return json(ok ? 200 : 503, { ok, services: Object.fromEntries(findings) });
}

async function answer(path: string, monitors: readonly Monitor[], expected: number): Promise<Answer> {
  switch (path) {
    case '/health/live':
      return health(monitors, ({ context }) => Promise.resolve({ problems: context.vitals.stalled() }), true);
    case '/health/ready':
      return health(monitors, (monitor) => monitor.readiness(), monitors.length === expected);
    case '/metrics':
      return { status: 200, ...(await renderMetrics(monitors)) };
    default:
      return json(404, { routes: ['/health/live', '/health/ready', '/metrics'] });
  }
}

/** Serves health and metrics for a process. `monitors` gives those of its `expected` services that have started. */
export async function serveHealth(
  config: Config,
  logger: Logger,
  monitors: () => readonly Monitor[],
  expected: () => number,
): Promise<Server> {
  const server = createServer((request, response) => {
    void answer(request.url?.split('?')[0] ?? '', monitors(), expected())
      .catch((error: unknown) => json(500, { error: describeError(error) }))
      .then(({ status, type, text }) => response.writeHead(status, { 'content-type': type }).end(text));
  });
  const { KESSAI_HTTP_HOST: host, KESSAI_HTTP_PORT: port } = config;
  const listen = (onPort: number): Promise<unknown> => once(server.listen(onPort, host), 'listening');
  try {
    // Replicas on one machine must start without any setting, so only a port that was asked for is insisted on.
    await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(port));
  } catch (error) {
    throw new SetupError(
      `Cannot serve health checks: ${describeError(error)}. Check KESSAI_HTTP_HOST and KESSAI_HTTP_PORT.`,
    );
  }
  logger.info({ host, port: (server.address() as AddressInfo).port }, 'serving health and metrics');
  return server;
}
