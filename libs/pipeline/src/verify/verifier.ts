import { setTimeout as sleep } from 'node:timers/promises';
import { type Result, topicOf } from '@kessai/contracts';
import type { Database } from '../database/database';
import type { Session } from '../database/session';
import { hasWork } from '../evaluate/evaluator';
import { horizonOf } from '../horizon/stored-horizon';
import { businessDate } from '../ingest/dead-letters';
import type { Broker } from '../kafka/broker';
import { readJournalEnd } from '../kafka/journal';
import { KafkaSink } from '../kafka/kafka-sink';
import { UNCLAIMED } from '../recovery/adopt';
import { isBehind, positionOf, requireOwnJournal } from '../recovery/position';
import { enqueue, JOURNAL, type OutgoingMessage, readOutbox } from '../relay/outbox';
import { Relay } from '../relay/relay';
import type { Context } from '../runtime/context';
import { SetupError } from '../runtime/errors';
import { type Finding, judge, sightingOf } from './judge';
import {
  countCut,
  resultsWithSightings,
  type SightedStanding,
  storeSightings,
  straySightings,
} from './sightings';
import { TopicSurvey } from './topic-survey';
import { asFinding, unclaimedPayments, voidUnclaimed } from './unclaimed';

/** A running relay takes over a dead one's lease well within this. */
const OUTBOX_MILLISECONDS = 10_000;
const PUBLISHING_MILLISECONDS = 300_000;
const POLL_MILLISECONDS = 100;

export interface Verification {
  readonly results: number;
  readonly records: number;
  readonly findings: readonly Finding[];
  /** How many results have revisions that retention or compaction may have removed. */
  readonly unchecked: number;
  /** How many results on the topics the horizon has cut from the database, so that nothing is left to hold them against. */
  readonly cut: number;
  /** Transactions that stayed open, and hold up every consumer of their partitions. */
  readonly held: readonly string[];
}

/** Holds one service's database against its topics. The service may be running. */
export class Verifier {
  constructor(
    private readonly context: Context,
    private readonly database: Database,
    private readonly broker: Broker,
    /** How long to wait for an open transaction. */
    private readonly patience: number,
  ) {}

  async verify(): Promise<Verification> {
    await this.requireUpToDate();
    return (await this.database.transaction((session) => this.examine(session))).verification;
  }

  /** Publishes what is missing, through the outbox and exactly once, and says what that was. */
  async repair(): Promise<readonly Finding[]> {
    await this.requireUpToDate();
    const mended = await this.database.transaction(async (session) => {
      await session.lock('repair', 'alone');
      const { verification, repairs } = await this.examine(session);
      // What lies behind an open transaction may yet be delivered.
      if (verification.held.length > 0) return [];
      await enqueue(session, repairs);
      const { findings } = verification;
      const voided = findings.some(({ kind }) => kind === 'unclaimed')
        ? await voidUnclaimed(session, businessDate((await session.state()).clock))
        : [];
      return [...findings.filter(({ kind }) => kind === 'lost' || kind === 'uncommitted'), ...voided];
    });
    // If a replica holds the lease, this relay leaves the work to it.
    const relay = new Relay(
      this.context,
      this.database,
      new KafkaSink(this.context, this.broker, this.database),
    );
    await this.untilOutboxHasGone(PUBLISHING_MILLISECONDS, () => relay.step()).finally(() => relay.stop());
    return mended;
  }

  private async requireUpToDate(): Promise<void> {
    const before = await positionOf(this.database);
    const end = await readJournalEnd(this.broker.log, this.broker.journal);
    requireOwnJournal(before, end);
    if (!isBehind(await positionOf(this.database), end) && (await this.hasCaughtUp())) return;
    throw new SetupError(
      `The database of ${this.context.service.name} is behind what was published. Start the service, let it catch up, and verify again.`,
    );
  }

  /** A payment from the ledger is unclaimed only once the rules have had their say. */
  private async hasCaughtUp(): Promise<boolean> {
    if ((await this.database.state()).catchUpTo) return false;
    const deadline = Date.now() + this.patience;
    while ((await unclaimedPayments(this.database)).length > 0 && (await hasWork(this.database))) {
      if (Date.now() > deadline) return false;
      await sleep(POLL_MILLISECONDS);
    }
    return true;
  }

  /**
   * The order is what makes this right beside a running service: the topics, the results, the outbox, and then what
   * the topics have gained. A revision that is in neither of the last two is missing.
   */
  private async examine(
    session: Session,
  ): Promise<{ verification: Verification; repairs: OutgoingMessage[] }> {
    const survey = new TopicSurvey(this.context, this.broker, this.patience);
    const records = await storeSightings(session, survey.readOn());
    const suspects = new Map<string, SightedStanding>();
    const unsent = new Set((await readOutbox(session)).map(({ id }) => id));
    let [results, unchecked] = [0, 0];
    for await (const standing of resultsWithSightings(session)) {
      results += 1;
      if (standing.unit === UNCLAIMED) continue;
      const last = JSON.parse(standing.body) as Result;
      const verdict = judge(last, standing.sightings, survey.retainedFor(last));
      if (verdict.findings.length > 0 || unsent.has(standing.id)) suspects.set(standing.id, standing);
      else unchecked += Number(verdict.isPartlyUnchecked);
    }
    await this.lookAgain(session, survey, suspects);

    const state = await session.state();
    const [postedOn, cutBefore] = [businessDate(state.clock), horizonOf(state)?.cutBefore ?? ''];
    const cut = await countCut(session, cutBefore);
    const findings = (await straySightings(session, cutBefore)).map(({ id, revision, delta }): Finding => ({
      kind: 'unknown',
      id,
      revisions: [revision],
      yen: delta && String(-BigInt(delta)),
    }));
    for (const standing of await unclaimedPayments(session)) findings.push(asFinding(standing));
    const repairs: OutgoingMessage[] = [];
    for (const { id, unit, body, sightings } of suspects.values()) {
      const last = JSON.parse(body) as Result;
      const verdict = judge(last, sightings, survey.retainedFor(last));
      unchecked += Number(verdict.isPartlyUnchecked);
      findings.push(...verdict.findings);
      for (const repair of verdict.repairs) {
        // Booked today, so that a closed month stays closed.
        const dated = repair.type === 'payment' ? { ...repair, postedOn } : repair;
        repairs.push({ topic: topicOf(repair), id, unit, body: JSON.stringify(dated) });
      }
    }
    const held = [...survey.held.values()].map(({ message }) => message);
    return { verification: { results, records, findings, unchecked, cut, held }, repairs };
  }

  /** Adds to each suspect's sightings those that were still on their way. */
  private async lookAgain(
    session: Session,
    survey: TopicSurvey,
    suspects: ReadonlyMap<string, SightedStanding>,
  ): Promise<void> {
    if (suspects.size === 0) return;
    await this.untilOutboxHasGone(Math.min(this.patience, OUTBOX_MILLISECONDS));
    for (const { topic, id, body } of await readOutbox(session))
      if (topic !== JOURNAL)
        suspects.get(id)?.sightings.push(sightingOf(JSON.parse(body) as Result, 'waiting'));
    for await (const sighted of survey.readOn()) {
      for (const sighting of sighted) {
        const suspect = suspects.get(sighting.id);
        if (suspect && sighting.revision <= suspect.revision) suspect.sightings.push(sighting);
      }
    }
  }

  /** Waits for what the outbox holds now, and not for what a running service adds. */
  private async untilOutboxHasGone(milliseconds: number, work?: () => Promise<boolean>): Promise<void> {
    const { last } = await this.database.row<{ last: number | null }>(
      'SELECT max(parcel) AS last FROM outbox',
    );
    for (const deadline = Date.now() + milliseconds; Date.now() < deadline;) {
      const left = await this.database.rows('SELECT FROM outbox WHERE parcel <= $1 LIMIT 1', [last]);
      if (left.length === 0) return;
      if (!(await work?.())) await sleep(POLL_MILLISECONDS);
    }
  }
}
