import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { defineService } from '@kessai/engine';
import { EmbeddedPostgres } from '../embedded/embedded-postgres';
import { freePort } from '../embedded/guarded-process';
import { readConfig } from '../runtime/config';
import { Context } from '../runtime/context';
import { UnreachableError } from '../runtime/errors';
import { createLogger } from '../runtime/logging';
import { Database, type DatabaseAccess } from './database';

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

function contextOf(name: string): Context {
  return new Context(defineService({ name, intakes: [], units: [] }), readConfig({}), createLogger('silent'));
}

const at = (url: string): DatabaseAccess => ({ url, frozenAfterSeconds: 0 });

let postgres: EmbeddedPostgres;
beforeAll(async () => {
  postgres = await EmbeddedPostgres.start({ durable: true });
}, 60_000);
afterAll(() => postgres.stop());

it('outlives a connection whose greeting and dismissal arrive together', async () => {
  const url = new URL(postgres.url);
  const proxy = await startProxy(Number(url.port));
  url.port = String(proxy.port);
  const database = await Database.open(contextOf('idle'), at(url.href));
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
  }
});

it('runs no statement on a server that has started since it was opened', async () => {
  const database = await Database.open(contextOf('tied'), at(postgres.url));
  await Promise.all([1, 2, 3].map(() => database.execute('SELECT pg_sleep(0.01)')));
  expect(database.serverChanged.aborted).toBe(false);

  await postgres.restart('clean');
  await expect(database.updateState({ clock: 1 })).rejects.toThrow('has restarted');
  expect(database.serverChanged.aborted).toBe(true);
  await expect(database.transaction((session) => session.state())).rejects.toThrow('has restarted');
  await database.onApplicationShutdown();

  const reopened = await Database.open(contextOf('tied'), at(postgres.url));
  expect(await reopened.state()).toMatchObject({ clock: 0 });
  await reopened.onApplicationShutdown();
});

it('opens what exists without creating what does not, and refuses a newer format', async () => {
  expect(await Database.openExisting(contextOf('absent'), at(postgres.url))).toBeUndefined();
  const made = await Database.open(contextOf('present'), at(postgres.url));
  expect(await made.row("SELECT to_regnamespace('kessai_absent') AS schema")).toEqual({ schema: null });

  const found = await Database.openExisting(contextOf('present'), at(postgres.url));
  expect(await found?.state()).toEqual(await made.state());
  await found?.onApplicationShutdown();

  await made.execute("INSERT INTO migrations (timestamp, name) VALUES (9999999999999, 'Later')");
  await made.onApplicationShutdown();
  await expect(Database.openExisting(contextOf('present'), at(postgres.url))).rejects.toThrow(
    'a newer Kessai',
  );
});

it('tells a server that is away from one that refuses', async () => {
  const url = new URL(postgres.url);
  url.password = 'wrong';
  const refused = Database.open(contextOf('idle'), at(url.href));
  await expect(refused).rejects.toThrow('password authentication failed');
  await expect(refused).rejects.not.toBeInstanceOf(UnreachableError);

  url.port = String(await freePort());
  await expect(Database.open(contextOf('idle'), at(url.href))).rejects.toBeInstanceOf(UnreachableError);
});

it("keeps a URL's options beside its own settings", async () => {
  const options = encodeURIComponent('-c statement_timeout=7s -c search_path=public');
  const database = await Database.open(contextOf('optioned'), at(`${postgres.url}&options=${options}`));
  const settings = await database.row(
    `SELECT current_setting('statement_timeout') AS timeout, current_setting('jit') AS jit,
            to_regclass('kessai_optioned.state') IS NOT NULL AS own, to_regclass('public.state') AS stray`,
  );
  await database.onApplicationShutdown();
  expect(settings).toEqual({ timeout: '7s', jit: 'off', own: true, stray: null });
});

it("says how to start afresh where the tables are gone, and does not offer another service's", async () => {
  const [neighbour, emptied] = await Promise.all(
    ['neighbour', 'emptied'].map((name) => Database.open(contextOf(name), at(postgres.url))),
  );
  await emptied!.onApplicationShutdown();
  await neighbour!.execute(`ALTER SCHEMA kessai_emptied RENAME TO copy; CREATE SCHEMA kessai_emptied;
    CREATE TABLE kessai_emptied.migrations AS TABLE copy.migrations`);
  const remedy = 'DROP TABLE kessai_emptied.migrations;';
  await expect(Database.open(contextOf('emptied'), at(postgres.url))).rejects.toThrow(remedy);
  await expect(Database.openExisting(contextOf('emptied'), at(postgres.url))).rejects.toThrow(remedy);

  await neighbour!.execute(remedy);
  await neighbour!.onApplicationShutdown();
  const afresh = await Database.open(contextOf('emptied'), at(postgres.url));
  expect(await afresh.state()).toMatchObject({ clock: 0 });
  await afresh.onApplicationShutdown();
});

it('makes no table for a role that may not use its schema', async () => {
  const owner = await Database.open(contextOf('owner'), at(postgres.url));
  await owner.execute("CREATE SCHEMA kessai_barred; CREATE ROLE barred LOGIN PASSWORD 'barred'");
  await owner.onApplicationShutdown();
  const url = Object.assign(new URL(postgres.url), { username: 'barred', password: 'barred' });
  await expect(Database.open(contextOf('barred'), at(url.href))).rejects.toThrow('USAGE and CREATE');
});
