import { Inject, Injectable } from '@nestjs/common';
import { RESULT_TOPICS } from '@kessai/contracts';
import { ownAlert, PIPELINE_RULE } from '@kessai/engine';
import { alert } from '@kessai/rules';
import { Database } from '../database/database';
import { RelayEntity, THE_ROW } from '../database/entities';
import type { Session } from '../database/session';
import { publishOnce } from '../evaluate/results';
import { businessDate } from '../ingest/dead-letters';
import { storedOffsets } from '../ingest/offsets';
import type { RawRecord } from '../kafka/aborted-records';
import { Broker } from '../kafka/broker';
import { entryOf, lastBatchIn } from '../kafka/journal';
import { type PartitionBounds, sourceOf } from '../kafka/log-reader';
import { topicName } from '../kafka/topics';
import { type Cursor, isAhead } from '../relay/outbox';
import { Sink } from '../relay/sink';
import { Context } from '../runtime/context';
import { SetupError } from '../runtime/errors';
import { adoptPublished, wakeEveryUnit } from './adopt';
import { ArrivalRecorder } from './arrivals';

const lastNumbered = (session: Session): Promise<Cursor> =>
  session.manager.findOneByOrFail(RelayEntity, THE_ROW);

/** At start: holds the database against the journal, and brings an empty or restored one up to what was published. */
@Injectable()
export class Recovery {
  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Database) private readonly database: Database,
    @Inject(Broker) private readonly broker: Broker,
    @Inject(Sink) private readonly sink: Sink,
  ) {}

  async catchUpIfBehind(): Promise<void> {
    // Other replicas may be publishing, so the database is read on both sides of the journal.
    const before = await lastNumbered(this.database);
    const sent = await lastBatchIn(this.broker.log, this.broker.journal, 'stop');
    // One batch may be unsent, and the commit of the one before may still be on its way to the partitions.
    if (sent.batch < before.batch - 2) {
      throw new SetupError(
        `This database has published ${before.batch} batches, but ${this.broker.journal} ends at ${sent.batch}. ` +
          'Use the Kafka and KESSAI_TOPIC_PREFIX that it belongs to, or an empty database with these topics.',
      );
    }
    if (!isAhead(sent, await lastNumbered(this.database))) return;

    await this.database.transaction(async (session) => {
      await session.execute('SET LOCAL idle_in_transaction_session_timeout = 0');
      await session.lock('evaluate', 'alone');
      await session.lock('ingest', 'alone');
      await session.execute('SELECT FROM relay FOR UPDATE');
      if (isAhead(sent, await lastNumbered(session))) await this.recover(session);
    });
  }

  private async recover(session: Session): Promise<void> {
    const { service, config, logger } = this.context;
    const { log, journal, inputTopics } = this.broker;
    const sent = await this.sink.open().finally(() => this.sink.close());
    const behind = await lastNumbered(session);
    const results = await log.bounds(RESULT_TOPICS.map((topic) => topicName(config, topic)));
    const ticks = await log.bounds([journal]);
    const inputs = await log.bounds(inputTopics);
    await this.requireWhole(session, [...results, ...ticks, ...inputs]);

    await adoptPublished(session, service.name, this.readAll(results));
    await session.execute('DELETE FROM arrivals');
    const arrivals = new ArrivalRecorder();
    for await (const records of this.readAll(ticks)) {
      await arrivals.record(
        session,
        records.map(entryOf).filter((entry) => entry.type === 'tick'),
      );
    }
    const clock = Math.max(arrivals.clock, (await session.state()).clock);
    const catchUpTo = Object.fromEntries(inputs.map((bounds) => [sourceOf(bounds), bounds.high]));
    await session.updateState({ clock, catchUpTo });
    await session.manager.update(RelayEntity, THE_ROW, sent);
    await wakeEveryUnit(session);

    const message =
      `The database knew of ${behind.batch} batches of results, and ${sent.batch} have been published: it is new, or ` +
      'restored from a backup. It has taken up the published results and reads its inputs again. If nobody meant ' +
      'this, check DATABASE_URL.';
    const terms = {
      code: 'database-rebuilt',
      severity: 'warning',
      date: businessDate(clock),
      message,
    } as const;
    await publishOnce(session, [
      ownAlert(service, alert({ ...PIPELINE_RULE, ...terms, qualifiers: [String(sent.batch)] })),
    ]);
    logger.warn(message);
  }

  /** With part of the past gone, a rebuild would void sound payments or publish booked ones as new. */
  private async requireWhole(session: Session, partitions: readonly PartitionBounds[]): Promise<void> {
    const stored = await storedOffsets(session);
    const cut = partitions.find((bounds) => bounds.low > (stored[sourceOf(bounds)] ?? 0));
    if (!cut) return;
    throw new SetupError(
      `The database is behind what was published, and cannot catch up: ${sourceOf(cut)} has lost its messages ` +
        `before offset ${cut.low}. Restore the database to its latest state.`,
    );
  }

  private async *readAll(partitions: readonly PartitionBounds[]): AsyncGenerator<RawRecord[]> {
    for (const bounds of partitions) yield* this.broker.log.read(bounds, 'wait');
  }
}
