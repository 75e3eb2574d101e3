import type { ClientBase } from 'pg';

/**
 * Ties a pool to the server that it first met. A server that has started since, or another in its place, may lack
 * transactions that the first had committed, so nothing that this process remembers can be trusted on it.
 */
export class SameServer {
  private readonly change = new AbortController();
  private startedAt: string | undefined;

  get changed(): AbortSignal {
    return this.change.signal;
  }

  async admit(client: ClientBase): Promise<void> {
    const { rows } = await client.query<{ at: string }>(
      'SELECT extract(epoch FROM pg_postmaster_start_time())::text AS at',
    );
    const startedAt = rows[0]?.at;
    this.startedAt ??= startedAt;
    if (startedAt !== this.startedAt) {
      this.change.abort(new Error('The database server has restarted, or another has taken its place.'));
    }
    this.changed.throwIfAborted();
  }
}
