import { isDeepStrictEqual } from 'node:util';
import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { type Horizon, pipelineAlert } from '@kessai/engine';
import type { IsoDate } from '@kessai/rules';
import { Database } from '../database/database';
import type { Session } from '../database/session';
import { businessDate } from '../ingest/dead-letters';
import { Context } from '../runtime/context';
import { describeError } from '../runtime/errors';
import type { Worker } from '../runtime/loop';
import { publishOnce } from '../storage/results';
import { PackCache, StoredStacks } from '../storage/stacks';
import { ArchiveFolder, archiveRoot, fateOfHistory } from './archive-folder';
import { horizonOf } from './stored-horizon';
import { type Bookmark, type Cut, FROM_THE_START, type Sweep } from './sweep';
import { sweepFacts } from './sweep-facts';
import { sweepReaders } from './sweep-readers';
import { sweepUnits } from './sweep-units';

/** Units go first, since what they read stays until they have gone. */
const SWEEPS = [sweepUnits, sweepFacts, sweepReaders];

const RETRY_MILLISECONDS = 60_000;

/** Cuts what the horizon has left behind, in short transactions. Each archives first and deletes afterwards. */
@Injectable()
export class Cutter implements Worker, OnModuleInit {
  private readonly archive: ArchiveFolder | undefined;
  private round: { horizon: Horizon; sweeps: Sweep[]; after: Bookmark } | undefined;
  private sweptTo: IsoDate | undefined;
  private pausedUntil = 0;

  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Database) private readonly database: Database,
  ) {
    const root = archiveRoot(context.config);
    if (root !== undefined) this.archive = new ArchiveFolder(root, context.service.name);
  }

  async onModuleInit(): Promise<void> {
    const { config, logger } = this.context;
    if (config.KESSAI_KEEP_MONTHS === undefined) return;
    await this.archive?.prepare();
    logger.info(`history is kept for ${config.KESSAI_KEEP_MONTHS} months, and then ${fateOfHistory(config)}`);
  }

  async step(): Promise<boolean> {
    if (this.context.config.KESSAI_KEEP_MONTHS === undefined || Date.now() < this.pausedUntil) return false;
    const state = await this.database.state();
    const horizon = horizonOf(state);
    if (!horizon || horizon.date === this.sweptTo || state.catchUpTo) return false;
    const round = (this.round ??= { horizon, sweeps: [...SWEEPS], after: FROM_THE_START });
    const [sweep] = round.sweeps;
    if (!sweep) {
      [this.round, this.sweptTo] = [undefined, round.horizon.date];
      return true;
    }
    const next = await this.database.transaction((session) =>
      this.cut(session, sweep, round.horizon, round.after),
    );
    if (!next) round.sweeps.shift();
    round.after = next ?? FROM_THE_START;
    return true;
  }

  /** Gives where to go on from, or undefined at the sweep's end. */
  private async cut(
    session: Session,
    sweep: Sweep,
    horizon: Horizon,
    after: Bookmark,
  ): Promise<Bookmark | undefined> {
    await session.lock('horizon', 'alone');
    const stacks = new StoredStacks(session, new PackCache());
    const planned = await sweep.plan(session, stacks, horizon, after);
    if (!planned?.carryOut) return planned?.next;
    if (!(await this.archived(session, sweep, planned))) return after;

    // Only now does other work wait, so a slow disk holds up nothing. It may have reopened something meanwhile.
    await session.lock('evaluate', 'alone');
    await session.lock('ingest', 'alone');
    const confirmed = await sweep.plan(session, stacks, horizon, after);
    if (!isDeepStrictEqual(confirmed?.records, planned.records)) return after;
    await confirmed?.carryOut?.();
    return confirmed?.next;
  }

  /** A full or missing disk stops the cutting and nothing else. */
  private async archived(session: Session, sweep: Sweep, { next, records }: Cut): Promise<boolean> {
    if (!this.archive || records.length === 0) return true;
    const fault = await this.archive
      .write(sweep.name, next.day, records)
      .then(() => undefined, describeError);
    if (fault === undefined) return true;
    const { service, logger, outboxBell } = this.context;
    const message =
      `Cannot write the archive to ${this.archive.path}: ${fault}. Nothing is cut until it can be written. ` +
      'Make room there, or set KESSAI_ARCHIVE to another folder.';
    const date = businessDate((await session.state()).clock);
    const terms = { code: 'archive-failed', severity: 'error', date, message } as const;
    await publishOnce(session, [pipelineAlert(service, terms)]);
    logger.error(message);
    outboxBell.ring();
    this.pausedUntil = Date.now() + RETRY_MILLISECONDS;
    return false;
  }
}
