import type { INestMicroservice } from '@nestjs/common';
import { INPUT_TOPICS, INPUTS, type InputType, type Origin } from '@kessai/contracts';
import type { Service } from '@kessai/engine';
import { groupBy, type Instant, type IsoDate } from '@kessai/rules';
import { Database } from '../database/database';
import { Evaluator } from '../evaluate/evaluator';
import { Cutter } from '../horizon/cutter';
import type { Accepted, InputBatch, Refused } from '../ingest/batch';
import { BatchTransport } from '../ingest/transport';
import { Relay } from '../relay/relay';
import { Sink } from '../relay/sink';
import type { Config } from '../runtime/config';
import { Context } from '../runtime/context';
import { createLogger } from '../runtime/logging';
import { workUntilIdle } from '../runtime/loop';
import { createApplication } from '../runtime/service.module';
import { Housekeeper } from '../storage/housekeeper';
import { startFromLender } from '../upgrade/first-start';
import { ResultsFolder } from './results-folder';

const RECORDS_IN_A_BATCH = 5_000;

const LAST_FORGOTTEN_BATCH =
  'SELECT coalesce((SELECT min(batch) - 1 FROM outbox), batch) AS batch FROM relay';

interface Member {
  readonly service: Service;
  readonly application: INestMicroservice;
  /** What an earlier member also takes, so that one bad row makes one dead letter. */
  readonly reportedElsewhere: ReadonlySet<InputType>;
}

export interface LocalOptions {
  readonly config: Config;
  readonly databaseUrl: string;
  readonly out: string;
  /** Whether the results must be on disk before the database forgets them. */
  readonly durable: boolean;
  onRefusal(refused: Refused): void;
}

/** The same services as on Kafka, fed by hand and publishing to a folder. */
export class LocalPipeline {
  private readonly members: Member[] = [];
  private readonly reported = new WeakMap<Origin, Set<string>>();
  private waiting: (Accepted | Refused)[] = [];
  private storing: Promise<unknown> = Promise.resolve();

  private constructor(private readonly options: LocalOptions) {}

  static async start(services: readonly Service[], options: LocalOptions): Promise<LocalPipeline> {
    const pipeline = new LocalPipeline(options);
    const config = { ...options.config, KESSAI_SIMULATED_CLOCK: true };
    const logger = createLogger(
      config.KESSAI_LOG_LEVEL === 'info' ? 'warn' : config.KESSAI_LOG_LEVEL,
      'stderr',
    );
    const folder = new ResultsFolder(options.out, options.durable);
    const access = { url: options.databaseUrl, frozenAfterSeconds: 0 };
    try {
      const forgotten = new Map<string, number>();
      const taken = new Set<InputType>();
      for (const service of services) {
        const ends = [BatchTransport, { provide: Sink, useValue: folder.sinkFor(service.name) }];
        const application = await createApplication(new Context(service, config, logger), access, ends);
        pipeline.members.push({ service, application, reportedElsewhere: new Set(taken) });
        for (const type of [...service.intakes.keys(), 'clock'] as const) taken.add(type);
        await startFromLender(application.get(Context), application.get(Database));
        await application.listen();
        const { batch } = await application.get(Database).row<{ batch: number }>(LAST_FORGOTTEN_BATCH);
        forgotten.set(service.name, batch);
      }
      const { databaseId } = await pipeline.first.application.get(Database).state();
      folder.open(databaseId, forgotten);
      return pipeline;
    } catch (error) {
      await pipeline.close();
      throw error;
    }
  }

  /** Takes records in order. A `clock` acts where it stands. */
  async send(records: readonly (Accepted | Refused)[]): Promise<void> {
    for (const record of records) {
      const isTick = !record.refusal && record.message.type === 'clock';
      if (isTick) await this.storeWaiting();
      // Written out once, for all the services that take it.
      this.waiting.push(
        record.refusal
          ? record
          : { origin: record.origin, message: record.message, json: JSON.stringify(record.message) },
      );
      if (isTick) await this.settle();
      else if (this.waiting.length >= RECORDS_IN_A_BATCH) await this.storeWaiting();
    }
  }

  /** Stores, evaluates and publishes all that there is. */
  async settle(): Promise<void> {
    await this.storeWaiting();
    await this.storing;
    await Promise.all(this.members.map(({ application }) => workUntilIdle(application.get(Evaluator))));
    for (const { application } of this.members) await workUntilIdle(application.get(Cutter));
    // One at a time, so that the files' order is the same in every run.
    for (const { application } of this.members) await workUntilIdle(application.get(Relay));
  }

  /** For a database that is kept, at the end of a run. */
  async tidy(): Promise<void> {
    await Promise.all(this.members.map(({ application }) => application.get(Housekeeper).tidyAll()));
  }

  async clock(): Promise<Instant> {
    return (await this.first.application.get(Database).state()).clock;
  }

  /** By service, for those that have one. */
  async horizons(): Promise<Map<string, IsoDate>> {
    const horizons = new Map<string, IsoDate>();
    for (const { service, application } of this.members) {
      const { horizon } = await application.get(Database).state();
      if (horizon) horizons.set(service.name, horizon);
    }
    return horizons;
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.storing]);
    await Promise.all(this.members.map(({ application }) => application.close()));
  }

  private get first(): Member {
    const [first] = this.members;
    if (!first) throw new Error('A pipeline needs a service');
    return first;
  }

  /** Starts to store what waits, and returns once the batch before it is stored: reading goes on meanwhile. */
  private async storeWaiting(): Promise<void> {
    const records = this.waiting;
    this.waiting = [];
    await this.storing;
    this.storing = Promise.all(this.members.map((member) => this.store(member, records)));
    // The next call, or `settle`, throws it.
    this.storing.catch(() => undefined);
  }

  private async store(member: Member, records: readonly (Accepted | Refused)[]): Promise<void> {
    const { service, application, reportedElsewhere } = member;
    const wanted = records.filter((record) =>
      record.refusal
        ? member === this.first
        : record.message.type === 'clock' || service.intakes.has(record.message.type),
    );
    const byTopic = groupBy(wanted, (record) =>
      record.refusal ? INPUT_TOPICS[0] : INPUTS[record.message.type].topic,
    );
    // Reference data comes first, so that a status finds the calendar that was sent with it.
    for (const topic of INPUT_TOPICS) {
      const records = byTopic.get(topic);
      if (!records) continue;
      const batch: InputBatch = { topic, parts: [{ records }], reportedElsewhere };
      const { refused } = await application.get(BatchTransport).deliver(batch);
      for (const record of refused) this.reportOnce(record);
    }
  }

  /** Each service has a horizon of its own, so several may refuse one fact. A row may state several facts. */
  private reportOnce(record: Refused): void {
    const fact = Buffer.from(record.original).toString('latin1');
    const ofRow = this.reported.get(record.origin) ?? new Set();
    if (!ofRow.has(fact)) this.options.onRefusal(record);
    this.reported.set(record.origin, ofRow.add(fact));
  }
}
