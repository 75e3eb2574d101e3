import { Inject, Injectable } from '@nestjs/common';
import type { Producer, Transaction } from 'kafkajs';
import { type Cursor, JOURNAL, type OutgoingBatch } from '../relay/outbox';
import { Sink } from '../relay/sink';
import { Context } from '../runtime/context';
import { Broker } from './broker';
import { type BatchEntry, lastBatchIn } from './journal';
import { createProducer, type Outgoing, sendInOrder } from './producing';
import { topicName } from './topics';

/** Headers by which a rebuilt service knows its own results, and which unit answers for each. */
export const SERVICE_HEADER = 'kessai-service';
export const UNIT_HEADER = 'kessai-unit';

/** How long a replica that died in mid-batch can hold up the readers of a result topic, if none takes over. */
const TRANSACTION_TIMEOUT_MILLISECONDS = 30_000;

/** Sends each batch, and the journal entry that names it, in one Kafka transaction. */
@Injectable()
export class KafkaSink extends Sink {
  readonly leaseSeconds = 5;
  private producer: Producer | undefined;
  private begun: Transaction | undefined;

  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Broker) private readonly broker: Broker,
  ) {
    super();
  }

  async open(): Promise<Cursor> {
    this.producer = createProducer(this.broker.kafka, {
      id: this.broker.group,
      timeout: TRANSACTION_TIMEOUT_MILLISECONDS,
    });
    await this.producer.connect();
    // It is the first transaction, not the connection, that fences earlier producers and settles what they left.
    this.begun = await this.producer.transaction();
    return lastBatchIn(this.broker.log, this.broker.journal, 'wait');
  }

  async send({ batch, token, messages }: OutgoingBatch): Promise<void> {
    if (!this.producer) throw new Error('The sink is not open');
    const { config, service } = this.context;
    const { journal } = this.broker;
    const outgoing = messages.map(({ topic, id, unit, body }): Outgoing => ({
      topic: topic === JOURNAL ? journal : topicName(config, topic),
      key: id,
      value: body,
      headers: { [SERVICE_HEADER]: service.name, [UNIT_HEADER]: unit },
    }));
    const entry: BatchEntry = { type: 'batch', batch, token };
    outgoing.push({ topic: journal, key: 'batch', value: JSON.stringify(entry) });

    const transaction = this.begun ?? (await this.producer.transaction());
    this.begun = undefined;
    await sendInOrder(
      transaction,
      outgoing.map((message) => (message.topic === journal ? { ...message, partition: 0 } : message)),
    );
    await transaction.commit();
  }

  async close(): Promise<void> {
    const { producer } = this;
    this.producer = this.begun = undefined;
    await producer
      ?.disconnect()
      .catch((error: unknown) => this.context.logger.debug({ err: error }, 'disconnecting'));
  }
}
