import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { defineService } from '@kessai/engine';
import { EmbeddedPostgres } from '../embedded/embedded-postgres';
import { readConfig } from '../runtime/config';
import { Context } from '../runtime/context';
import { createLogger } from '../runtime/logging';
import { Database } from './database';

const READY_FOR_QUERY = Buffer.from('Z\0\0\0\x05I');
const DISMISS_THE_OTHERS = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
  WHERE application_name = 'kessai-idle' AND pid <> pg_backend_pid()`;

/** Passes connections on. From the end of a handshake it can hold back what follows, as a busy client's socket would. */
async function startProxy(serverPort: number) {
  const proxy = { port: 0, onHandshake: undefined as (() => void) | undefined, close: () => server.close() };
  const server = createServer((client) => {
    const upstream = connect(serverPort, '127.0.0.1');
    const { onHandshake } = proxy;
    const held: Buffer[] = [];
    client.on('error', () => undefined).pipe(upstream);
    upstream.on('error', () => undefined).on('close', () => client.end(Buffer.concat(held)));
    upstream.on('data', (data: Buffer) => {
      const startsHolding = onHandshake && held.length === 0 && data.includes(READY_FOR_QUERY);
      if (startsHolding || held.length > 0) held.push(data);
      else client.write(data);
      if (startsHolding) onHandshake();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  proxy.port = (server.address() as AddressInfo).port;
  return proxy;
}

it('outlives a connection whose greeting and dismissal arrive together', async () => {
  const postgres = await EmbeddedPostgres.start();
  const url = new URL(postgres.url);
  const proxy = await startProxy(Number(url.port));
  url.port = String(proxy.port);
  const service = defineService({ name: 'idle', intakes: [], units: [] });
  const context = new Context(service, readConfig({}), createLogger('silent'));
  const database = await Database.open(context, { url: url.href, frozenAfterSeconds: 0 });
  try {
    await database.transaction(async (session) => {
      // This transaction has the pool's one open connection, so the next query must open another.
      proxy.onHandshake = () => void session.execute(DISMISS_THE_OTHERS);
      await expect(database.execute('SELECT 1')).rejects.toThrow(/connection/i);
    });
    proxy.onHandshake = undefined;
    expect(await database.row('SELECT 1 AS one')).toEqual({ one: 1 });
  } finally {
    await database.onApplicationShutdown();
    proxy.close();
    await postgres.stop();
  }
});
