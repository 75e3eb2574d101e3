import { setTimeout as sleep } from 'node:timers/promises';
import type { Result } from '@kessai/contracts';
import { standingOf } from '@kessai/engine/testing';
import { Random } from '../market';
import { differences, revisionFaults } from '@kessai/engine/testing';
import { Cluster, type Stoppable } from './cluster';
import { dealFaults, FAULT_KINDS, type FaultKind, Saboteur } from './faults';
import { Load, marketFor } from './load';
import { readCommitted, revisionsMade, undisturbedRun } from './witnesses';

export interface Round {
  readonly seed: number;
  readonly faults: number;
  readonly stop: AbortSignal;
  readonly announce: (line: string) => void;
}

export interface Outcome {
  readonly figures: Record<string, number>;
  /** By check. A round passes if all are empty. */
  readonly findings: Record<string, string[]>;
}

/** The load goes out in steps. Each fault strikes at one of its own, picked at random, and a last stretch has none. */
const STEPS_FOR_A_FAULT = 20;
const STEP_MILLISECONDS = 100;

async function sendUnderFaults(load: Load, saboteur: Saboteur, { seed, faults, stop }: Round): Promise<void> {
  const steps = (faults + 1) * STEPS_FOR_A_FAULT;
  const strikes: Promise<void>[] = [];
  const failed = new AbortController();
  const plan: (FaultKind | undefined)[] = [...dealFaults(seed, faults), undefined];
  try {
    for (const [index, kind] of plan.entries()) {
      const random = new Random(seed, 'fault', index);
      const moment = random.between(1, STEPS_FOR_A_FAULT);
      for (let step = 1; step <= STEPS_FOR_A_FAULT; step += 1) {
        const share = (index * STEPS_FOR_A_FAULT + step) / steps;
        await Promise.all([load.sendUpTo(share), sleep(STEP_MILLISECONDS, undefined, { signal: stop })]);
        failed.signal.throwIfAborted();
        if (kind && step === moment)
          strikes.push(saboteur.strike(kind, random).catch((error) => failed.abort(error)));
      }
    }
  } finally {
    // A server that is being restarted must be up before it can be stopped.
    await Promise.all(strikes);
  }
  failed.signal.throwIfAborted();
}

function unpublished(made: ReadonlyMap<string, number>, published: readonly Result[]): string[] {
  const seen = new Map(published.map(({ id, revision }) => [id, revision]));
  return [...new Set([...made.keys(), ...seen.keys()])]
    .filter((id) => made.get(id) !== seen.get(id))
    .map(
      (id) => `${id}: the database is at revision ${made.get(id) ?? 0}, and Kafka at ${seen.get(id) ?? 0}`,
    );
}

/** Whatever it starts is added to `started`, for the caller to stop. */
export async function playRound(round: Round, started: Stoppable[]): Promise<Outcome> {
  const { stop, announce } = round;
  const market = marketFor(round.seed, round.faults);
  const cluster = await Cluster.start(started, stop);
  const load = new Load(market, cluster.environment, stop);
  started.push(load);
  const saboteur = new Saboteur(cluster, stop, announce);

  announce(`sending ${load.messages.length} inputs to ${cluster.replicas.length} replicas`);
  await sendUnderFaults(load, saboteur, round);
  const madeUnderFaults = [...(await revisionsMade(cluster)).values()].reduce((sum, each) => sum + each, 0);
  announce('waiting for the services to settle');
  await cluster.settled(stop);
  announce('reading the topics, and running the same market undisturbed');
  const [published, clean] = await Promise.all([readCommitted(cluster), undisturbedRun(market, stop)]);

  return {
    figures: {
      faults: saboteur.done.length,
      ...Object.fromEntries(
        FAULT_KINDS.map((kind) => [`  ${kind}`, saboteur.done.filter((each) => each === kind).length]),
      ),
      'business days': market.shape.days,
      inputs: load.messages.length,
      'revisions read': published.length,
      '  made before the faults ended': madeUnderFaults,
      '  of payments': published.filter(({ type }) => type === 'payment').length,
      '  later than the first': published.filter(({ revision }) => revision > 1).length,
      'results standing': standingOf(published).length,
    },
    findings: {
      'faults in revisions and deltas': revisionFaults(published),
      'last revisions not published': unpublished(await revisionsMade(cluster), published),
      'differences from the undisturbed run': differences(published, clean),
      'replicas that crashed': cluster.replicas.flatMap(({ crashes }) => crashes),
    },
  };
}
