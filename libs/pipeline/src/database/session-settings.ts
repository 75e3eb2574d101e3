import pg from 'pg';

/** Made by SET and not at start-up, where a pooler refuses or drops them and `?options=` in a URL replaces them. */
export async function applySessionSettings(
  client: pg.ClientBase,
  schema: string,
  frozenAfterSeconds: number,
): Promise<void> {
  const settings = {
    search_path: schema,
    default_transaction_isolation: 'read committed',
    idle_in_transaction_session_timeout: `${frozenAfterSeconds}s`,
    // Tables here grow and empty faster than their statistics. Every statement is written for an index.
    enable_seqscan: 'off',
    enable_bitmapscan: 'off',
    jit: 'off',
    work_mem: '16MB',
  };
  const statements = Object.entries(settings).map(
    ([name, value]) => `SET ${name} = ${pg.escapeLiteral(value)}`,
  );
  await client.query(statements.join('; '));
}
