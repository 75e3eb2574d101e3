import { randomBytes } from 'node:crypto';
import { Client } from 'pg';

function serverUrl(): string {
  const url = process.env.TEST_DATABASE_URL;
  if (!url) throw new Error('These tests need the servers that `npm test` starts. Try: npm test -- e2e');
  return url;
}

export async function query<Row>(url: string, sql: string, parameters: unknown[] = []): Promise<Row[]> {
  const client = new Client(url);
  await client.connect();
  try {
    return (await client.query(sql, parameters)).rows as Row[];
  } finally {
    await client.end();
  }
}

/** The URL of a new database: empty, or a copy of one that nobody is using. */
export async function createDatabase(copyOf?: string): Promise<string> {
  const name = `test_${randomBytes(6).toString('hex')}`;
  const template = copyOf === undefined ? 'template0' : new URL(copyOf).pathname.slice(1);
  await query(serverUrl(), `CREATE DATABASE ${name} TEMPLATE ${template}`);
  return serverUrl().replace('/postgres?', `/${name}?`);
}
