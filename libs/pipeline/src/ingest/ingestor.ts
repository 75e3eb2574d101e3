import { setImmediate } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { pipelineAlert } from '@kessai/engine';
import { Database } from '../database/database';
import type { Session } from '../database/session';
import { Context } from '../runtime/context';
import { publishOnce } from '../storage/results';
import type { Accepted, IngestOutcome, InputBatch, Part, Refused } from './batch';
import { businessDate, deadLetter } from './dead-letters';
import { FactIntake } from './fact-intake';
import { KnownListings, type ListingsMet } from './known-listings';
import { claimParts, lockOffsets, storeOffsets } from './offsets';
import { Screen } from './screen';
import { storeTicks } from './ticks';

/** So few that what is parsed is garbage again before the collector has had to move it. */
const RECORDS_AT_ONCE = 1_000;

/** Stores a batch's facts, ticks, dead letters and offsets in one transaction. */
@Injectable()
export class Ingestor {
  private readonly screen: Screen;
  private readonly listings = new KnownListings();

  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Database) private readonly database: Database,
  ) {
    this.screen = new Screen(context);
  }

  async ingest(batch: InputBatch): Promise<IngestOutcome> {
    const listings = this.listings.begin();
    const outcome = await this.database.transaction(async (session): Promise<IngestOutcome> => {
      await session.lock('ingest', 'shared');
      const { fresh, gaps } = await claimParts(session, batch.parts);
      return { gaps, refused: await this.store(session, batch, fresh, listings) };
    });
    listings.remember();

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
      await publishOnce(session, [
        pipelineAlert(this.context.service, { ...terms, qualifiers: [String(next)] }),
      ]);
      this.context.logger.error({ source }, message);
    });
    this.context.workBell.ring();
  }

  /** Gives those that are refused. */
  private async store(
    session: Session,
    batch: InputBatch,
    parts: readonly Part[],
    listings: ListingsMet,
  ): Promise<Refused[]> {
    const state = await session.state();
    const facts = new FactIntake(this.context, session, state, batch, listings);
    const refused: Refused[] = [];
    for (const { records, stretch } of parts) {
      for (let start = 0; start < records.length; start += RECORDS_AT_ONCE) {
        const slice = this.screen.sort(batch.topic, {
          records: records.slice(start, start + RECORDS_AT_ONCE),
          stretch,
        });
        const turnedAway =
          batch.topic === 'business-clock'
            ? await this.takeTicks(session, batch, slice.accepted)
            : await facts.take(slice);
        refused.push(...slice.refused, ...turnedAway);
        // Lets the other lane hear from the database, and send its next statement.
        if (records.length > RECORDS_AT_ONCE) await setImmediate();
      }
    }
    await facts.finish();
    const date = businessDate(state.clock);
    await publishOnce(
      session,
      refused.map((record) => deadLetter(this.context.service.name, record, date)),
    );
    return refused;
  }

  private async takeTicks(
    session: Session,
    batch: InputBatch,
    ticks: readonly Accepted[],
  ): Promise<Refused[]> {
    const refused = await storeTicks(session, this.context, ticks, batch.inputEnds ?? {});
    return batch.reportedElsewhere?.has('clock') ? [] : refused;
  }
}
