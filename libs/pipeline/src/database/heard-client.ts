import pg from 'pg';

/**
 * Nothing listens for a connection's errors between the pool's handing it out and TypeORM's taking it, and an error
 * that nobody hears ends the process. Ignoring it loses nothing: the next query on that connection fails.
 */
export class HeardClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    this.on('error', () => undefined);
  }
}
