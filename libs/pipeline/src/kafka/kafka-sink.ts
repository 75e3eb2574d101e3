import { Inject, Injectable } from '@nestjs/common';
import { Database } from '../database/database';
import { JOURNAL, knownJournalOffset, NOTHING_SENT, type OutgoingBatch, type Sent } from '../relay/outbox';
import { ShutOutError, Sink } from '../relay/sink';
import { Context } from '../runtime/context';
import { SetupError } from '../runtime/errors';
import { Broker } from './broker';
import { sourceOf } from './cluster-link';
import { type BatchEntry, mayHideBatches } from './journal';
import type { Outgoing } from './partition-writer';
import { isFenced, type Producer } from './producer';
import { topicName } from './topics';

/** Headers by which a rebuilt service knows its own results, and which unit answers for each. */
export const SERVICE_HEADER = 'kessai-service';
export const UNIT_HEADER = 'kessai-unit';

/** Sends each batch, and the journal entry that says where it went, in one Kafka transaction. */
@Injectable()
export class KafkaSink extends Sink {
  readonly leaseSeconds = 5;
  private producer: Producer | undefined;
  /** Where the journal ended when it was read, until this producer has written to it. */
  private journalEnd: number | undefined;

  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Broker) private readonly broker: Broker,
    @Inject(Database) private readonly database: Database,
  ) {
    super();
  }

  async open(): Promise<Sent> {
    const { producer, end } = await this.broker.takeOverJournal();
    if (mayHideBatches(end, await knownJournalOffset(this.database))) {
      throw new SetupError(
        `Retention has emptied ${this.broker.journal}, so nothing says what was last published. ` +
          'Start the service again: it will say what is missing.',
      );
    }
    [this.producer, this.journalEnd] = [producer, end.bounds.high];
    return end.last ?? NOTHING_SENT;
  }

  async send(batch: OutgoingBatch): Promise<Sent> {
    if (!this.producer) throw new Error('The sink is not open');
    try {
      return await this.transact(this.producer, batch);
    } catch (error) {
      if (!isFenced(error)) throw error;
      throw new ShutOutError(
        `Kafka ended the transaction of batch ${batch.batch}: another replica took over, or it took too long. ` +
          "If this lasts, check the brokers' produce quota for this service.",
      );
    }
  }

  /** A transaction that is left open is aborted by the next `open`, or when it times out. */
  close(): Promise<void> {
    this.producer = undefined;
    return Promise.resolve();
  }

  private async transact(producer: Producer, { batch, token, messages }: OutgoingBatch): Promise<Sent> {
    const { config, service } = this.context;
    const journal = { topic: this.broker.journal, partition: 0 };
    const outgoing = messages.map(({ topic, id, unit, body }): Outgoing => ({
      topic: topic === JOURNAL ? journal.topic : topicName(config, topic),
      partition: topic === JOURNAL ? journal.partition : undefined,
      key: id,
      value: body,
      headers: { [SERVICE_HEADER]: service.name, [UNIT_HEADER]: unit },
    }));
    const written = await producer.send(outgoing, [journal]);
    const acknowledged = [...written.values()].reduce((sum, { count }) => sum + count, 0);
    if (acknowledged !== messages.length)
      throw new Error(
        `Batch ${batch} has ${messages.length} messages, and ${acknowledged} were acknowledged`,
      );

    const wrote = Object.fromEntries(
      [...written].map(([source, { first, count }]) => [source, [first, count] as const]),
    );
    const entry: BatchEntry = { type: 'batch', batch, token, wrote };
    const entered = await producer.send([{ ...journal, key: 'batch', value: JSON.stringify(entry) }]);
    const offset = entered.get(sourceOf(journal))?.first ?? NaN;
    const first = written.get(sourceOf(journal))?.first ?? offset;
    // Were there more in the journal than `open` saw, this batch might be there already.
    if (first !== (this.journalEnd ?? first))
      throw new Error(`${journal.topic} was read to offset ${this.journalEnd}, but ends at ${first}`);
    this.journalEnd = undefined;

    await producer.commit();
    return { batch, token, next: offset + 1 };
  }
}
