import { setImmediate } from 'node:timers/promises';
import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { evaluateUnits, NO_CLOCK, reconcile } from '@kessai/engine';
import { formatInstant, tokyoDate } from '@kessai/rules';
import { Database } from '../database/database';
import type { Session } from '../database/session';
import { Context } from '../runtime/context';
import type { Worker } from '../runtime/loop';
import { archiveOf } from './archive';
import { dispatchChanges, recordChanges } from './changes';
import { advanceClock, READY_TICKS, unreadOf } from './clock';
import { failedUnits, firstPhase, queueDueAlarms, takeUnits } from './queue';
import { loadStanding, saveRevisions } from './results';
import { recordReads, replaceNotes } from './traces';

const FIRST_BATCH_UNITS = 50;
const MOST_BATCH_UNITS = 500;

/** A batch aims at this many results, which bounds its memory however large its units are. */
const BATCH_RESULTS = 2_000;

/** The consumer's heartbeats share the event loop. */
const LONGEST_TURN_MILLISECONDS = 50;

const HAS_WORK = `
  SELECT CASE
    WHEN catch_up_to IS NOT NULL THEN NOT EXISTS (${unreadOf('catch_up_to')})
    ELSE phase IS NOT NULL OR EXISTS (SELECT FROM changes) OR EXISTS (${READY_TICKS})
  END AS work FROM state`;

export async function hasWork(session: Session): Promise<boolean> {
  return (await session.row<{ work: boolean }>(HAS_WORK)).work;
}

function pauser(): () => Promise<void> | undefined {
  let turnStarted = performance.now();
  return () => {
    if (performance.now() - turnStarted < LONGEST_TURN_MILLISECONDS) return undefined;
    return setImmediate().then(() => void (turnStarted = performance.now()));
  };
}

/**
 * Works through due units in phases, each of one kind and date. Replicas share a phase; between phases one of them,
 * alone, queues what the last has led to. New facts and ticks are taken up once the queue is empty, so a steady
 * stream of corrections cannot keep the later kinds waiting.
 */
@Injectable()
export class Evaluator implements Worker, OnModuleInit {
  private inPhase = false;
  private hasFilledOutbox = false;
  private batchUnits = FIRST_BATCH_UNITS;

  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Database) private readonly database: Database,
  ) {}

  /** This may be the release that mends them. */
  async onModuleInit(): Promise<void> {
    const woken = (await failedUnits(this.database)).map((unit) => ({ unit, at: NO_CLOCK }));
    await recordChanges(this.database, { fromOutside: true, woken });
  }

  async step(): Promise<boolean> {
    if (this.inPhase) {
      this.inPhase = await this.database.transaction((session) => this.evaluateBatch(session));
    } else {
      if (!(await hasWork(this.database))) return false;
      this.inPhase = await this.database.transaction((session) => this.startPhase(session));
      this.batchUnits = FIRST_BATCH_UNITS;
    }
    if (this.hasFilledOutbox) this.context.outboxBell.ring();
    this.hasFilledOutbox = false;
    return true;
  }

  private async startPhase(session: Session): Promise<boolean> {
    const { service, logger } = this.context;
    await session.lock('evaluate', 'alone');
    const state = await session.state();
    if (state.catchUpTo) {
      const unread = await session.rows(unreadOf('$1::jsonb'), [JSON.stringify(state.catchUpTo)]);
      if (unread.length > 0) return false;
      await session.updateState({ catchUpTo: null });
      logger.info('the inputs have been read again; evaluating');
    }

    let phase: string | null = null;
    if (state.phase !== null) {
      await dispatchChanges(session, state.clock, 'inside');
      phase = await firstPhase(session, service);
    }
    if (phase === null) {
      const clock = await advanceClock(session, state.clock);
      if (clock !== state.clock) logger.debug({ clock: formatInstant(clock) }, 'the clock moved');
      await dispatchChanges(session, clock, 'all');
      await queueDueAlarms(session, clock);
      phase = await firstPhase(session, service);
    }
    if (phase !== state.phase) await session.updateState({ phase });
    return phase !== null;
  }

  /** Says whether the phase may have more units for this replica. */
  private async evaluateBatch(session: Session): Promise<boolean> {
    const { service, logger, counts } = this.context;
    await session.lock('evaluate', 'shared');
    const { clock, phase } = await session.state();
    const asked = this.batchUnits;
    const units = phase === null ? [] : await takeUnits(session, phase, asked);
    if (units.length === 0) return false;

    const evaluations = await evaluateUnits(service, units, {
      archive: archiveOf(session),
      clock,
      pause: pauser(),
    });
    const standing = await loadStanding(session, evaluations);
    const { revisions, failures } = reconcile(service, evaluations, standing, tokyoDate(clock));
    for (const [unit, error] of failures) logger.error({ unit, err: error }, 'a unit could not be evaluated');
    const succeeded = evaluations.filter(({ unit }) => !failures.has(unit));

    await saveRevisions(session, revisions, standing);
    this.hasFilledOutbox = revisions.length > 0;
    await recordReads(session, evaluations);
    const changedPlaces = await replaceNotes(session, succeeded);
    await recordChanges(session, {
      fromOutside: false,
      places: changedPlaces,
      opened: succeeded.flatMap(({ opens }) => opens),
      woken: evaluations.flatMap(({ unit, wakeAt }) => (wakeAt === Infinity ? [] : { unit, at: wakeAt })),
    });

    counts.evaluated += units.length;
    const resultsPerUnit =
      evaluations.reduce((count, { results }) => count + results.length, 1) / units.length;
    this.batchUnits = Math.min(MOST_BATCH_UNITS, Math.ceil(BATCH_RESULTS / resultsPerUnit));
    return units.length === asked;
  }
}
