import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineService } from '@kessai/engine';
import { EmbeddedPostgres } from '../embedded/embedded-postgres';
import { makeScratchFolder, POSTGRES_USER } from '../embedded/postgres-programs';
import { readConfig } from '../runtime/config';
import { Context } from '../runtime/context';
import { SetupError, UnreachableError } from '../runtime/errors';
import { createLogger } from '../runtime/logging';
import { Database } from './database';

const service = defineService({ name: 'idle', intakes: [], units: [] });
const context = new Context(service, readConfig({}), createLogger('silent'));
const folder = makeScratchFolder();
const servers: Record<string, EmbeddedPostgres> = {};

/** A server whose certificate is its own authority, in `<name>.pem`. `hba` is the kind of connection that it admits. */
async function startWithTls(name: string, address: string, hba: string): Promise<void> {
  const [key, certificate, rules] = ['key', 'pem', 'hba'].map((end) => join(folder, `${name}.${end}`)) as [
    string,
    string,
    string,
  ];
  const request = `req -x509 -newkey rsa:2048 -nodes -subj /CN=${name} -addext subjectAltName=${address}`;
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], { stdio: 'ignore' });
  chmodSync(key, 0o600);
  if (POSTGRES_USER) chownSync(key, POSTGRES_USER.uid, POSTGRES_USER.gid);
  writeFileSync(rules, `${hba} all all 127.0.0.1/32 scram-sha-256\n`);
  const settings = { ssl: 'on', ssl_key_file: key, ssl_cert_file: certificate, hba_file: rules };
  servers[name] = await EmbeddedPostgres.start({ settings });
}

beforeAll(async () => {
  await Promise.all([
    startWithTls('either', 'IP:127.0.0.1', 'host'),
    startWithTls('misnamed', 'DNS:elsewhere.example', 'hostssl'),
    EmbeddedPostgres.start().then((server) => (servers.plain = server)),
  ]);
});
afterAll(async () => {
  await Promise.all(Object.values(servers).map((server) => server.stop()));
  rmSync(folder, { recursive: true, force: true });
});

async function outcome(server: string, mode: string): Promise<string> {
  const url = servers[server]!.url.replace('disable', mode.replace('sslrootcert=', `sslrootcert=${folder}/`));
  try {
    const database = await Database.open(context, { url, frozenAfterSeconds: 0 });
    const { ssl } = await database.row<{ ssl: boolean }>(
      'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()',
    );
    await database.onApplicationShutdown();
    return ssl ? 'encrypted' : 'in the clear';
  } catch (error) {
    if (error instanceof UnreachableError || !(error instanceof SetupError)) throw error;
    return error.message;
  }
}

// `either` takes TLS or none, `misnamed` only TLS and has another host's certificate, and `plain` has no TLS.
it.each([
  ['disable', 'either', /^in the clear/],
  ['disable', 'misnamed', /no pg_hba.conf entry/],
  ['allow', 'either', /^in the clear/],
  ['allow', 'misnamed', /^encrypted/],
  ['prefer', 'either', /^encrypted/],
  ['prefer', 'plain', /^in the clear/],
  ['prefer&sslrootcert=misnamed.pem', 'misnamed', /^encrypted/],
  ['prefer&sslrootcert=misnamed.pem', 'either', /self.signed/],
  ['no-verify', 'misnamed', /^encrypted/],
  ['no-verify', 'plain', /does not support SSL/],
  ['require', 'either', /self.signed.*sslrootcert=<file>/],
  ['require', 'plain', /does not support SSL/],
  ['require&sslrootcert=either.pem', 'either', /^encrypted/],
  ['require&sslrootcert=misnamed.pem', 'misnamed', /does not match.*sslmode=verify-ca/],
  ['require&uselibpqcompat=true', 'misnamed', /^encrypted/],
  ['verify-ca', 'either', /self.signed.*sslrootcert=<file>/],
  ['verify-ca&sslrootcert=misnamed.pem', 'misnamed', /^encrypted/],
  ['verify-ca&sslrootcert=misnamed.pem', 'either', /self.signed/],
  ['verify-full&sslrootcert=either.pem', 'either', /^encrypted/],
  ['verify-full&sslrootcert=misnamed.pem', 'misnamed', /does not match/],
  ['verify-full&sslrootcert=absent.pem', 'either', /no such file.*absent.pem/],
])('sslmode=%s to the server %s gives %s, and no warning', async (mode, server, expected) => {
  const warn = jest.spyOn(process, 'emitWarning');
  expect(await outcome(server, mode)).toMatch(expected);
  expect(warn).not.toHaveBeenCalled();
});
