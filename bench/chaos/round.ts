import { setTimeout as sleep } from 'node:timers/promises';
import { whenAborted } from '@kessai/pipeline';
import { Random } from '../market';
import { Cluster, type ClusterOptions, type Stoppable } from './cluster';
import { dealFaults, kindsOn } from './deck';
import { Saboteur } from './faults';
import { Load, marketFor } from './load';
import { countRevisions, differences, isRebuildAlert, misbooked, standing } from './verdict';
import { revisionsMade, undisturbedRun, verifyCommand } from './witnesses';

export interface Round extends ClusterOptions {
  readonly seed: number;
  readonly faults: number;
  readonly announce: (line: string) => void;
}

export interface Outcome {
  readonly figures: Record<string, number>;
  /** By check. A round passes if all are empty. */
  readonly findings: Record<string, string[]>;
}

const GAP_MILLISECONDS = [2_000, 5_000] as const;
const MOST_FAULTS_WAITING = 2;

const STEP_MILLISECONDS = 250;
/** Each step sends this much of what is due, so the load slows while faults wait for their turns, but never stops. */
const SHARE_IN_A_STEP = 0.025;
/** What is due is as far through the market as the faults would be with so many more. */
const FAULTS_AHEAD = 3;

/** Deals the faults, and resolves when all are over. One that goes wrong is handed to `fail`. */
async function strikeAll(saboteur: Saboteur, round: Round, fail: (error: unknown) => void): Promise<void> {
  const { seed, faults, brokers, stop } = round;
  const strikes: Promise<void>[] = [];
  try {
    for (const [index, kind] of dealFaults(seed, faults, brokers).entries()) {
      const random = new Random(seed, 'fault', index);
      await sleep(random.between(...GAP_MILLISECONDS), undefined, { signal: stop });
      while (saboteur.waiting > MOST_FAULTS_WAITING) await sleep(100, undefined, { signal: stop });
      strikes.push(saboteur.strike(kind, random).catch(fail));
    }
  } finally {
    // A server that is being restarted must be up before it can be stopped.
    await Promise.all(strikes);
  }
}

async function keepSending(
  load: Load,
  saboteur: Saboteur,
  faults: number,
  until: AbortSignal,
): Promise<void> {
  for (let share = 0; !until.aborted;) {
    const due = (saboteur.done.length + FAULTS_AHEAD) / (faults + FAULTS_AHEAD);
    share += (due - share) * SHARE_IN_A_STEP;
    await Promise.all([load.sendUpTo(share), sleep(STEP_MILLISECONDS)]);
  }
}

/** Ends early on a stop, which the work itself may not notice for minutes. */
async function unlessStopped<Value>(stop: AbortSignal, work: Promise<Value>): Promise<Value> {
  await Promise.race([work, whenAborted(stop)]);
  stop.throwIfAborted();
  return work;
}

/** Whatever it starts is added to `started`, for the caller to stop. */
export async function playRound(given: Round, started: Stoppable[]): Promise<Outcome> {
  const [failed, faultsOver] = [new AbortController(), new AbortController()];
  const fail = (error: unknown): void => failed.abort(error);
  const round = { ...given, stop: AbortSignal.any([given.stop, failed.signal]) };
  const { stop, announce } = round;
  const market = marketFor(round.seed, round.faults);
  const cluster = await Cluster.start(round, started);
  const { checker, kafka } = cluster;
  // Ends every fault's wait for the brokers.
  void whenAborted(stop).then(() => kafka.steward.stop());
  const load = new Load(market, cluster.environment, stop);
  started.push(load);
  const saboteur = new Saboteur(cluster, load, stop, announce);

  announce(`sending ${load.messages.length} inputs to ${cluster.replicas.length} replicas`);
  const meanwhile = AbortSignal.any([stop, faultsOver.signal]);
  const beside = Promise.all([
    checker.keepReading(meanwhile),
    keepSending(load, saboteur, round.faults, meanwhile),
  ]);
  beside.catch(fail);
  await strikeAll(saboteur, round, fail).catch(fail);
  faultsOver.abort();
  const readUnderFaults = checker.published.length;
  await unlessStopped(
    stop,
    beside.then(() => load.sendUpTo(1)),
  );

  announce('waiting for the services to settle');
  await unlessStopped(stop, cluster.settled(stop));
  announce('reading to the end, verifying, and running the same market undisturbed');
  const [clean, complaints] = await Promise.all([
    undisturbedRun(market, stop),
    verifyCommand(cluster, stop),
    checker.catchUp(),
  ]);
  const { published } = checker;
  const { lost, doubled, disordered, unknown } = countRevisions(published, await revisionsMade(cluster));
  const count = <Item>(items: readonly Item[], counts: (item: Item) => boolean): number =>
    items.filter(counts).length;

  return {
    figures: {
      brokers: round.brokers,
      faults: saboteur.done.length,
      ...Object.fromEntries(
        kindsOn(round.brokers).map((kind) => [`  ${kind}`, count(saboteur.done, (each) => each === kind)]),
      ),
      'answers lost': saboteur.answersLost,
      'failovers that lost published batches': count(saboteur.batchesLost, (batches) => batches > 0),
      '  batches': saboteur.batchesLost.reduce((sum, batches) => sum + batches, 0),
      '  database-rebuilt alerts': count(published, isRebuildAlert),
      'business days': market.shape.days,
      inputs: load.messages.length,
      'records read': published.length,
      '  before the faults ended': readUnderFaults,
      '  of payments': count(published, ({ type }) => type === 'payment'),
      '  of later revisions than the first': count(published, ({ revision }) => revision > 1),
      'results standing': standing(published).size,
    },
    findings: {
      'revisions lost': lost,
      'revisions doubled': doubled,
      'revisions out of order': disordered,
      'revisions that no database knows': unknown,
      'payments whose deltas do not add up': misbooked(published),
      'differences from the undisturbed run': differences(published, clean),
      'complaints of kessai verify': complaints,
      'replicas that crashed or hung': cluster.replicas.flatMap(({ crashes }) => crashes),
    },
  };
}
