import { randomUUID } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import { pipelineAlert } from '@kessai/engine';
import type { Instant } from '@kessai/rules';
import { Database } from '../database/database';
import { RelayEntity, THE_ROW } from '../database/entities';
import type { Session } from '../database/session';
import type { HorizonEntry } from '../horizon/move-horizon';
import { businessDate } from '../ingest/dead-letters';
import { storedOffsets } from '../ingest/offsets';
import { Broker } from '../kafka/broker';
import { entryOf, type JournalEnd } from '../kafka/journal';
import { confirm } from '../relay/outbox';
import { Context } from '../runtime/context';
import { SetupError } from '../runtime/errors';
import { publishOnce } from '../storage/results';
import { adoptUpgradeEntry } from '../upgrade/record';
import { Adoption } from './adopt';
import { ArrivalRecorder } from './arrivals';
import { type Gap, surveyGap } from './gap';
import { GapReader } from './gap-reader';
import { adoptLedger, type Booked, requireWholeLedger } from './ledger';
import { isBehind, type Position, positionOf, requireOwnJournal } from './position';

/** What an operator gives in place of what Kafka has lost. */
export interface Substitutes {
  readonly ledger: readonly Booked[];
  /** The ledger may leave out payments that the database or Kafka still has. */
  readonly partialLedger: boolean;
  /** The time that the service's clock had reached. Needed only if the journal has lost it. */
  readonly clock?: Instant;
}

export interface Recovered {
  /** What it did without. */
  readonly missing: readonly string[];
  /** How many of the service's payments the ledger gave in its place. */
  readonly booked: number;
}

/** At start: holds the database against the journal, and brings one that is behind up to what was published. */
@Injectable()
export class Recovery {
  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Database) private readonly database: Database,
    @Inject(Broker) private readonly broker: Broker,
  ) {}

  /** Gives undefined if it was not behind. Without substitutes, it refuses if any of the gap has gone from Kafka. */
  async catchUpIfBehind(substitutes?: Substitutes): Promise<Recovered | undefined> {
    // Other replicas may be publishing, so the database is read on both sides of the journal.
    const before = await positionOf(this.database);
    // Fencing first: a batch that was numbered on a lost primary may still be on its way.
    const { end } = await this.broker.takeOverJournal();
    requireOwnJournal(before, end);
    if (!isBehind(await positionOf(this.database), end)) {
      const { last } = end;
      if (last)
        await this.database.transaction((session) =>
          this.lockRelay(session).then(() => confirm(session, last)),
        );
      return undefined;
    }

    return this.database.transaction(async (session) => {
      await session.execute('SET LOCAL idle_in_transaction_session_timeout = 0');
      await session.lock('evaluate', 'alone');
      await session.lock('ingest', 'alone');
      await this.lockRelay(session);
      const position = await positionOf(session);
      if (!isBehind(position, end)) return undefined;
      return this.recover(session, position, (await this.broker.takeOverJournal()).end, substitutes);
    });
  }

  private lockRelay(session: Session): Promise<void> {
    return session.execute('SELECT FROM relay FOR UPDATE');
  }

  private async recover(
    session: Session,
    position: Position,
    end: JournalEnd,
    substitutes: Substitutes | undefined,
  ): Promise<Recovered> {
    const { service } = this.context;
    const gap = await surveyGap(this.broker.log, position, end.bounds);
    const reader = new GapReader(this.broker, this.context, gap);
    const adoption = await Adoption.begin(session, service, gap.after);
    if (gap.after === 0) await reader.checkNoneIsCompacted();
    const catchUpTo = await reader.checkInputs(await storedOffsets(session));
    await reader.adoptResults(adoption);
    const { missing } = reader;
    let booked = 0;
    if (missing.length > 0) {
      // With part of the gap gone, going on would void sound payments or publish booked ones as new.
      if (!substitutes || (gap.missing && substitutes.clock === undefined)) throw this.refusal(gap, missing);
      if (!substitutes.partialLedger) await requireWholeLedger(session, substitutes.ledger, service.payments);
      booked = await adoptLedger(session, adoption, substitutes.ledger, service.payments);
    }

    const arrivals = await ArrivalRecorder.resume(session);
    let lastTick = -Infinity;
    let lastHorizon: HorizonEntry | undefined;
    for await (const records of this.broker.log.read(gap.journal)) {
      const entries = records.map(entryOf);
      const ticks = entries.filter((entry) => entry.type === 'tick');
      lastHorizon = entries.findLast((entry) => entry.type === 'horizon') ?? lastHorizon;
      lastTick = ticks.at(-1)?.time ?? lastTick;
      await arrivals.record(session, ticks);
      for (const entry of entries)
        if (entry.type === 'upgrade' || entry.type === 'withheld') await adoptUpgradeEntry(session, entry);
    }
    if (gap.missing && substitutes?.clock !== undefined)
      await arrivals.record(session, [{ type: 'tick', time: substitutes.clock, offsets: catchUpTo }]);
    await adoption.finish(lastTick);
    await session.updateState({ clock: arrivals.clock, catchUpTo, phase: null });
    // Payments from a ledger must still be claimed by their units, however old they are.
    if (missing.length === 0 && lastHorizon && lastHorizon.date > ((await session.state()).horizon ?? ''))
      await session.updateState({ journalHorizon: { date: lastHorizon.date, offsets: lastHorizon.offsets } });

    // An emptied journal held fewer batches than offsets, so no number is used twice.
    const { high } = end.bounds;
    const sent = end.last ?? {
      batch: Math.max(high, position.numbered.batch),
      token: randomUUID(),
      next: high,
    };
    await session.manager.update(RelayEntity, THE_ROW, { batch: sent.batch, token: sent.token });
    await confirm(session, sent);
    await this.announce(session, gap, sent.batch, missing);
    return { missing, booked };
  }

  private refusal(gap: Gap, missing: readonly string[]): SetupError {
    const { name, payments } = this.context.service;
    const options = [payments.length > 0 && '--ledger <file>', gap.missing && '--clock <instant>'].filter(
      Boolean,
    );
    return new SetupError(
      `The database of ${name} knows of ${gap.after} batches of results, and cannot catch up with those published ` +
        `since: ${missing.join('; ')}. Restore the database to a later state, or see "When the gap is gone" in ` +
        `the runbook and run: ${['kessai recover', name, ...options].join(' ')}`,
    );
  }

  private async announce(
    session: Session,
    gap: Gap,
    batches: number,
    missing: readonly string[],
  ): Promise<void> {
    const { service, logger } = this.context;
    const message =
      missing.length > 0
        ? `The database was brought up to date by kessai recover, though ${missing.join('; ')}. Once it has caught up, run kessai verify.`
        : `The database knew of ${gap.after} batches of results, and ${batches} have been published: it is new, ` +
          'restored from a backup, or a standby that was behind. It has taken up the published results and reads ' +
          'its inputs again. If nobody meant this, check DATABASE_URL.';
    const date = businessDate((await session.state()).clock);
    const terms = { code: 'database-rebuilt', severity: 'warning', date, message } as const;
    await publishOnce(session, [pipelineAlert(service, { ...terms, qualifiers: [String(batches)] })]);
    logger.warn(message);
  }
}
