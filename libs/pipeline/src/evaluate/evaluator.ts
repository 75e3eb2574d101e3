import { setImmediate } from 'node:timers/promises';
import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { type Evaluation, evaluateUnits, NO_CLOCK, reconcile } from '@kessai/engine';
import { formatInstant, tokyoDate } from '@kessai/rules';
import { Database } from '../database/database';
import type { State } from '../database/entities';
import type { Session } from '../database/session';
import { HorizonMover } from '../horizon/move-horizon';
import { allowedRevisions, confineAll, horizonOf } from '../horizon/stored-horizon';
import { Context } from '../runtime/context';
import type { Worker } from '../runtime/loop';
import { dispatchChanges, recordChanges } from '../storage/changes';
import { keyOf } from '../storage/keys';
import { replaceNotes } from '../storage/notes';
import { loadStanding, saveRevisions } from '../storage/results';
import { StoredStacks } from '../storage/stacks';
import { loadTraces, saveTraces } from '../storage/units';
import { noteUpgrade, withoutWithheld } from '../upgrade/record';
import { advanceUpgrade, takeIntoUpgrade } from '../upgrade/stages';
import { firstBatchUnits, nextBatchUnits } from './batch-size';
import { advanceClock, READY_TICKS, unreadOf } from './clock';
import { failedUnits, firstPhase, queueDueAlarms, takeUnits } from './queue';

/** A correction's few revisions are stored as they are, which is quicker and hardly larger. */
const FEWEST_TO_PACK = 8;

/** The consumer's heartbeats, and the other lane's statements, share the event loop. */
const LONGEST_TURN_MILLISECONDS = 10;

/** Lanes wait for each other at the end of a step, and a stop waits for the step. */
const BATCHES_IN_A_LANE = 4;

const HAS_WORK = `
  SELECT CASE
    WHEN catch_up_to IS NOT NULL THEN NOT EXISTS (${unreadOf('catch_up_to')})
    ELSE phase IS NOT NULL OR upgrade IS NOT NULL OR EXISTS (SELECT FROM changes) OR EXISTS (${READY_TICKS})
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
  /** Undefined until a batch of this phase has shown how large its units are. */
  private batchUnits: number | undefined;
  /** A migration or a new setting may have left work that nothing announces. */
  private isFirstLook = true;
  private readonly horizonMover: HorizonMover;

  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Database) private readonly database: Database,
  ) {
    this.horizonMover = new HorizonMover(context);
  }

  /** This may be the release that mends them. */
  async onModuleInit(): Promise<void> {
    const woken = (await failedUnits(this.database)).map((unit) => ({ unit, at: NO_CLOCK }));
    await recordChanges(this.database, { fromOutside: true, woken });
  }

  /** With more `lanes` than one, a long phase is shared as among replicas: its order is then not fixed. */
  async step(lanes = 1): Promise<boolean> {
    if (this.inPhase) {
      this.inPhase = await this.evaluateBatches(this.batchUnits === undefined ? 1 : lanes);
    } else {
      if (!this.isFirstLook && !(await hasWork(this.database))) return false;
      this.inPhase = await this.database.transaction((session) => this.startPhase(session));
      this.isFirstLook = false;
      this.batchUnits = undefined;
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
      if (state.upgrade) {
        await takeIntoUpgrade(session, state.upgrade);
        await queueDueAlarms(session, state.clock);
      }
    }
    if (state.upgrade)
      return this.startUpgradePhase(session, state.catchUpTo ? await session.state() : state);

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
      if (phase === null) this.hasFilledOutbox = await this.horizonMover.follow(session, clock, state);
    }
    if (phase !== state.phase) await session.updateState({ phase });
    return phase !== null;
  }

  /** Neither the clock nor new facts are taken up until an upgrade has ended. */
  private async startUpgradePhase(session: Session, state: State): Promise<boolean> {
    let phase: string | null = null;
    if (state.upgrade?.stage === 'finishing') await noteUpgrade(session, state.upgrade.format, state.clock);
    if (state.upgrade?.stage !== 'reopening') {
      await dispatchChanges(session, state.clock, 'inside');
      phase = await firstPhase(session, this.context.service);
    }
    if (phase === null) await advanceUpgrade(session, this.context, state);
    await session.updateState({ phase });
    this.hasFilledOutbox = true;
    return phase !== null;
  }

  /** One lane evaluates while the database stores another's results. Says whether the phase may have more units. */
  private async evaluateBatches(lanes: number): Promise<boolean> {
    const runs = Array.from({ length: lanes }, async () => {
      for (let count = 0; count < (lanes > 1 ? BATCHES_IN_A_LANE : 1); count += 1) {
        const isMore = await this.database.transaction((session) => this.evaluateBatch(session));
        if (this.hasFilledOutbox) this.context.outboxBell.ring();
        if (!isMore) return false;
      }
      return true;
    });
    // None may still be running when the caller hears of a failure.
    await Promise.allSettled(runs);
    return (await Promise.all(runs)).every(Boolean);
  }

  /** Says whether the phase may have more units for this replica. */
  private async evaluateBatch(session: Session): Promise<boolean> {
    const { service, counts, packs } = this.context;
    await session.lock('evaluate', 'shared');
    const state = await session.state();
    const { clock, phase } = state;
    if (phase === null) return false;
    const asked = this.batchUnits ?? firstBatchUnits(service, phase);
    const taken = await takeUnits(session, phase, asked);
    if (taken.length === 0) return false;

    const [traces, horizon] = [await loadTraces(session, taken), horizonOf(state)];
    const units = taken.filter((unit) => !horizon?.freezes(service, unit, traces.get(unit)?.lastDay));
    const stacks = new StoredStacks(session, packs, state.upgrade?.lastBatch);
    const attempts = await evaluateUnits(service, units, { stacks, clock, pause: pauser() });
    const evaluations = horizon ? await confineAll(session, service, attempts, horizon) : attempts;
    const succeeded = await this.revise(session, evaluations, state);

    await saveTraces(session, evaluations, traces, tokyoDate(clock));
    const changedPlaces = await replaceNotes(session, succeeded);
    await recordChanges(session, {
      fromOutside: false,
      keys: [...new Set(changedPlaces)].map(keyOf),
      opened: succeeded.flatMap(({ opens }) => opens),
      woken: evaluations.flatMap(({ unit, wakeAt }) => (wakeAt === Infinity ? [] : { unit, at: wakeAt })),
    });

    counts.evaluated += units.length;
    this.batchUnits = nextBatchUnits(evaluations, taken.length);
    return taken.length === asked;
  }

  /** Stores what differs from what stands, and gives the evaluations that did not fail. */
  private async revise(
    session: Session,
    evaluations: readonly Evaluation[],
    state: State,
  ): Promise<Evaluation[]> {
    const { service, logger } = this.context;
    const standing = await loadStanding(session, evaluations);
    const { revisions, failures } = reconcile(service, evaluations, standing, tokyoDate(state.clock));
    for (const [unit, error] of failures) logger.error({ unit, err: error }, 'a unit could not be evaluated');
    const allowed = await withoutWithheld(
      session,
      state,
      allowedRevisions(service, state, evaluations, revisions, standing),
    );
    await saveRevisions(session, allowed, standing, allowed.length < FEWEST_TO_PACK ? 'plain' : 'packed');
    this.hasFilledOutbox ||= allowed.length > 0;
    return evaluations.filter(({ unit }) => !failures.has(unit));
  }
}
