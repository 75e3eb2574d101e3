import { Inject, Injectable } from '@nestjs/common';
import { file, ownAlert, PIPELINE_RULE } from '@kessai/engine';
import { alert, type Instant } from '@kessai/rules';
import { Database } from '../database/database';
import type { State } from '../database/entities';
import type { Session } from '../database/session';
import { horizonsMet } from '../horizon/stored-horizon';
import { readArrivalClocks } from '../recovery/arrivals';
import { Context } from '../runtime/context';
import { publishOnce } from '../storage/results';
import { StoredStacks } from '../storage/stacks';
import { type Accepted, type IngestOutcome, type InputBatch, type Refused, type ScreenedPart } from './batch';
import { refuseClosedDays } from './closed-days';
import { businessDate, deadLetter } from './dead-letters';
import { type Filed, keepOutLateFacts, withoutThoseRefusedAsLate } from './late-facts';
import { claimParts, lockOffsets, storeOffsets } from './offsets';
import { findRestatements } from './restatements';
import { Screen } from './screen';
import { storeFacts } from './store-facts';
import { storeTicks } from './ticks';

/** Stores a batch's facts, ticks, dead letters and offsets in one transaction. */
@Injectable()
export class Ingestor {
  private readonly screen: Screen;

  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Database) private readonly database: Database,
  ) {
    this.screen = new Screen(context);
  }

  async ingest(batch: InputBatch): Promise<IngestOutcome> {
    const screened = batch.parts.map((part) => this.screen.sort(batch.topic, part));
    const outcome = await this.database.transaction(async (session): Promise<IngestOutcome> => {
      await session.lock('ingest', 'shared');
      const { fresh, gaps } = await claimParts(session, screened);
      return { gaps, refused: await this.store(session, batch, fresh) };
    });

    for (const { records, stretch } of batch.parts) {
      if (!stretch || !(stretch.source in outcome.gaps)) this.context.counts.ingested += records.length;
    }
    this.context.workBell.ring();
    if (outcome.refused.length > 0) this.context.outboxBell.ring();
    return outcome;
  }

  /** Moves a source past messages that the broker has deleted, and raises an alert if any had not been read. */
  async skipLost(source: string, firstHeld: number): Promise<void> {
    await this.database.transaction(async (session) => {
      await session.lock('ingest', 'shared');
      const next = (await lockOffsets(session, [source]))[source] ?? 0;
      if (next >= firstHeld) return;
      await storeOffsets(session, { [source]: firstHeld });
      const message =
        `Offsets ${next} to ${firstHeld - 1} of ${source} were deleted before this service read them, so its results ` +
        'may be wrong. Have the producer send those facts again, and lengthen the retention.';
      const date = businessDate((await session.state()).clock);
      const terms = { code: 'input-lost', severity: 'error', date, ref: source, message } as const;
      const lost = alert({ ...PIPELINE_RULE, ...terms, qualifiers: [String(next)] });
      await publishOnce(session, [ownAlert(this.context.service, lost)]);
      this.context.logger.error({ source }, message);
    });
    this.context.workBell.ring();
  }

  private async store(
    session: Session,
    batch: InputBatch,
    parts: readonly ScreenedPart[],
  ): Promise<Refused[]> {
    const accepted = ([] as Accepted[]).concat(...parts.map((part) => part.accepted));
    const state = await session.state();
    let turnedAway: Refused[];
    if (batch.topic === 'business-clock') {
      turnedAway = await storeTicks(session, this.context, accepted, batch.inputEnds ?? {});
      if (batch.reportedElsewhere?.has('clock')) turnedAway = [];
    } else {
      const filed = state.catchUpTo
        ? await this.fileAgain(session, parts, accepted, state.clock)
        : this.fileAll(accepted, () => state.clock);
      turnedAway = await this.storeFiled(session, batch, filed, state);
    }
    const refused = [...parts.flatMap((part) => part.refused), ...turnedAway];
    const date = businessDate(state.clock);
    await publishOnce(
      session,
      refused.map((record) => deadLetter(this.context.service.name, record, date)),
    );
    return refused;
  }

  private fileAll(accepted: readonly Accepted[], clockAt: (record: Accepted) => Instant): Filed[] {
    const filed: Filed[] = [];
    for (const record of accepted) {
      const intake = this.context.service.intakes.get(record.message.type);
      const filing = intake && file(intake, record.message, clockAt(record));
      if (filing) filed.push({ record, filing });
    }
    return filed;
  }

  /** While catching up, each message fares as it did when it first came. */
  private async fileAgain(
    session: Session,
    parts: readonly ScreenedPart[],
    accepted: readonly Accepted[],
    clock: Instant,
  ): Promise<Filed[]> {
    const firstClocks = await readArrivalClocks(session, parts);
    const inTime = await withoutThoseRefusedAsLate(session, this.context.service.name, accepted);
    return this.fileAll(inTime, (record) => firstClocks.get(record) ?? clock);
  }

  /** Gives those that are refused. */
  private async storeFiled(
    session: Session,
    { topic, reportedElsewhere }: InputBatch,
    filed: readonly Filed[],
    state: State,
  ): Promise<Refused[]> {
    const stacks = new StoredStacks(session, this.context.packs);
    const horizonMetBy = horizonsMet(state);
    const { admitted, refused } = horizonMetBy
      ? await keepOutLateFacts(stacks, filed, horizonMetBy)
      : { admitted: filed, refused: [] };

    const filings = admitted.map(({ filing }) => filing);
    const unchanged =
      topic === 'reference-data' ? await findRestatements(session, stacks, filings) : new Set<string>();
    // A restatement with a time is kept, since it outranks whatever else comes late with an earlier one.
    const kept = filings.filter(
      ({ place }, index) => admitted[index]?.record.message.time !== undefined || !unchanged.has(place),
    );
    await storeFacts(session, kept, state.clock, unchanged);

    // While catching up, the calendar's topic may be behind this one; those days were judged the first time.
    if (state.catchUpTo) return refused;
    const reported = admitted
      .map(({ record }) => record)
      .filter(({ message }) => !reportedElsewhere?.has(message.type));
    return [...refused, ...(await refuseClosedDays(stacks, reported))];
  }
}
