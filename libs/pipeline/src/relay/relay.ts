import { randomUUID } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import { Database } from '../database/database';
import type { Session } from '../database/session';
import { Context } from '../runtime/context';
import { SetupError } from '../runtime/errors';
import type { Worker } from '../runtime/loop';
import { type Cursor, isAhead, nextBatch, type OutgoingBatch, type Sent } from './outbox';
import { ShutOutError, Sink } from './sink';

/**
 * Publishes the outbox in order, exactly once. The lease only keeps replicas from fighting: safety comes from the
 * sink, which shuts out earlier senders and then says what they had sent.
 */
@Injectable()
export class Relay implements Worker {
  private readonly replica = randomUUID();
  /** The last batch that the sink took; undefined while the sink is not open. */
  private sent: Sent | undefined;
  private hasJustSent = false;
  private wasShutOut = false;

  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Database) private readonly database: Database,
    @Inject(Sink) private readonly sink: Sink,
  ) {}

  async step(): Promise<boolean> {
    if (!this.hasJustSent && !(await this.hasWork())) return false;
    this.hasJustSent = false;
    let next = await this.nextMove();
    // Within the one step, so that opening it again after each failed send does not pass for progress.
    if (next === 'open the sink') {
      await this.closeSink();
      this.sent = await this.sink.open();
      next = await this.nextMove();
    }
    if (next === undefined) this.wasShutOut = false;
    else if (next !== 'open the sink') await this.send(next);
    this.hasJustSent = next !== undefined;
    return this.hasJustSent;
  }

  /** Lets another replica take over at once. */
  async stop(): Promise<void> {
    await this.closeSink();
    await this.database.execute(`UPDATE relay SET lease_until = '-infinity' WHERE lease_holder = $1`, [
      this.replica,
    ]);
  }

  private async send(batch: OutgoingBatch): Promise<void> {
    try {
      this.sent = await this.sink.send(batch);
      this.context.counts.published += batch.messages.length;
      this.wasShutOut = false;
    } catch (error) {
      // Whether the batch arrived is unknown, and only opening the sink again can tell.
      await this.closeSink();
      // Once is routine. Twice running, the batch may be one that can never be sent in time.
      if (!(error instanceof ShutOutError) || this.wasShutOut) throw error;
      this.wasShutOut = true;
    }
  }

  private nextMove(): Promise<OutgoingBatch | 'open the sink' | undefined> {
    return this.database.transaction((session) => this.takeBatch(session));
  }

  private async hasWork(): Promise<boolean> {
    const { work } = await this.database.row<{ work: boolean }>(
      `SELECT (lease_holder = $1 OR lease_until <= now()) AND (SELECT min(parcel) FROM outbox) IS NOT NULL AS work
       FROM relay`,
      [this.replica],
    );
    return work;
  }

  private async takeBatch(session: Session): Promise<OutgoingBatch | 'open the sink' | undefined> {
    const relay = await session.row<Cursor & { ours: boolean; lapsed: boolean }>(
      `SELECT batch, token, lease_holder = $1 AS ours, lease_until <= clock_timestamp() AS lapsed FROM relay FOR UPDATE`,
      [this.replica],
    );
    if (!relay.ours && !relay.lapsed) return undefined;
    await session.execute(
      'UPDATE relay SET lease_holder = $1, lease_until = clock_timestamp() + make_interval(secs => $2)',
      [this.replica, this.sink.leaseSeconds],
    );
    if (!relay.ours || !this.sent) return 'open the sink';
    if (isAhead(this.sent, relay)) {
      throw new SetupError(
        `Batch ${this.sent.batch} was published, and this database has no record of it. If it was restored, stop ` +
          'every replica and start them again: they will catch up. Otherwise two databases share these topics.',
      );
    }
    return nextBatch(session, this.sent, relay);
  }

  private async closeSink(): Promise<void> {
    this.sent = undefined;
    await this.sink.close();
  }
}
