import { setTimeout as sleep } from 'node:timers/promises';
import { SERVICE_NAMES } from '@kessai/cli';
import { INPUT_TOPICS } from '@kessai/contracts';
import { SNARED_REQUESTS, waitFor } from '@kessai/tools';
import type { Random } from '../market';
import { killAfterSending } from './ambush';
import { WRITTEN_TOPICS } from './checker';
import { type Cluster, SESSION_TIMEOUT_SECONDS } from './cluster';
import type { FaultKind } from './deck';
import { failOverBehind } from './failover';
import type { Load } from './load';
import type { Replica } from './replica';
import { cutEveryTopic } from './retention';
import { Turns } from './turns';

/** All are past the session timeout. The longest is also past the time that the database lets a transaction idle. */
const FREEZE_SECONDS = [1.5, 1.5, 2, 4.5].map((timeouts) => timeouts * SESSION_TIMEOUT_SECONDS);

/** The controller gives a broker up after six seconds, so one that wakes may or may not still lead. */
const BROKER_FREEZE_SECONDS = [4, 10, 14];

const LONGEST_SNARING_MILLISECONDS = 15_000;

const CUT_CONNECTIONS = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name LIKE 'kessai-%'`;

const ALL_TOPICS = [...INPUT_TOPICS, ...WRITTEN_TOPICS];
const GROWING_TOPICS = INPUT_TOPICS.filter((topic) => topic !== 'business-clock');

/** Does harm to a cluster. Faults overlap, but those of the database take turns, and so do those of the brokers. */
export class Saboteur {
  /** Each fault that has struck. */
  readonly done: FaultKind[] = [];
  /** For each failover, the published batches that the promoted standby lacked. */
  readonly batchesLost: number[] = [];
  answersLost = 0;
  private readonly turns = { database: new Turns(), brokers: new Turns(), retention: new Turns() };

  constructor(
    private readonly cluster: Cluster,
    private readonly load: Load,
    private readonly stop: AbortSignal,
    private readonly announce: (line: string) => void,
  ) {}

  /** How many faults wait for their turn. */
  get waiting(): number {
    return this.turns.database.waiting + this.turns.brokers.waiting;
  }

  /** Resolves when the fault is over, which is before the services have got over it. */
  async strike(kind: FaultKind, random: Random): Promise<void> {
    const { kafka, databases } = this.cluster;
    const { steward } = kafka;
    const node = random.pick(kafka.nodes);
    const manner = kind.endsWith('crash') ? 'crash' : 'clean';
    switch (kind) {
      case 'kill -9':
      case 'SIGTERM':
        return this.harmReplica(kind, random, (replica) =>
          replica.end(kind === 'SIGTERM' ? kind : 'SIGKILL'),
        );
      case 'SIGSTOP':
        return this.harmReplica(kind, random, (replica) =>
          replica.freeze(random.pick(FREEZE_SECONDS) * 1000, this.stop),
        );
      case 'kill -9 after sending':
        return this.ambush(random);
      case 'cut connections':
        return this.harmDatabase(kind, () => databases.onPrimary((client) => client.query(CUT_CONNECTIONS)));
      case 'database restart':
      case 'database crash':
        return this.harmDatabase(kind, () => databases.primary.restart(manner));
      case 'database failover':
        return this.failOver(random);
      case 'broker restart':
      case 'broker crash':
        return this.harmBrokers(kind, () => node.restart(manner), `broker ${node.id}`);
      case 'broker frozen':
        return this.harmBrokers(
          kind,
          async () => {
            node.freeze();
            await this.pause(random.pick(BROKER_FREEZE_SECONDS) * 1000).finally(() => node.thaw());
          },
          `broker ${node.id}`,
        );
      case 'brokers restarted in turn':
        return this.harmBrokers(kind, () => kafka.restart('clean'));
      case 'leaders moved':
        return this.harmBrokers(kind, () =>
          steward.moveLeaders(ALL_TOPICS, ({ inSync }) => random.pick(inSync)),
        );
      case 'coordinators moved':
        return this.harmBrokers(kind, async () => {
          await steward.moveTransactionCoordinators();
          if (random.oneIn(2)) await steward.moveGroupCoordinators();
        });
      case 'partitions reassigned':
        return this.harmBrokers(kind, () => steward.reassign(ALL_TOPICS));
      case 'partition added': {
        const topic = random.pick(GROWING_TOPICS);
        return this.harmBrokers(
          kind,
          () => this.load.whileKeysMove(topic, () => steward.addPartition(topic)),
          topic,
        );
      }
      case 'lost acknowledgements':
        return this.loseAnswers(random);
      case 'retention':
        return this.inTurn('retention', async () => {
          await cutEveryTopic(this.cluster, this.stop);
          this.record(kind);
        });
    }
  }

  private async harmReplica(
    kind: FaultKind,
    random: Random,
    harm: (replica: Replica) => Promise<void>,
  ): Promise<void> {
    const candidates = random.shuffled(this.cluster.replicas);
    const replica = await waitFor('a replica to be at work', () => {
      this.stop.throwIfAborted();
      return candidates.find(({ isWorking }) => isWorking);
    });
    this.record(kind, replica.name);
    await harm(replica);
  }

  private harmDatabase(kind: FaultKind, harm: () => Promise<unknown>): Promise<void> {
    return this.inTurn('database', async () => {
      this.record(kind);
      await harm();
    });
  }

  /** Its turn lasts until every replica of every partition is back, so that two brokers are never out together. */
  private harmBrokers(kind: FaultKind, harm: () => Promise<unknown>, target?: string): Promise<void> {
    return this.inTurn('brokers', async () => {
      this.record(kind, target);
      await harm();
      await this.cluster.kafka.steward.inSync();
    });
  }

  /** With nothing being sent, it is an ordinary kill and counts as one. */
  private async ambush(random: Random): Promise<void> {
    const service = await this.inTurn('database', () =>
      killAfterSending(this.cluster, random.shuffled(SERVICE_NAMES), this.stop),
    );
    if (service) this.record('kill -9 after sending', service);
    else await this.strike('kill -9', random);
  }

  private async failOver(random: Random): Promise<void> {
    // A standby that has stopped would hold up the cut, and the failover is meant to come after it.
    await this.turns.retention.over();
    await this.inTurn('database', async () => {
      const lost = await failOverBehind(this.cluster, random.between(2_000, 6_000), this.stop);
      this.batchesLost.push(lost);
      this.record('database failover', `${lost} published batches behind`);
    });
  }

  /** One answer of each kind to the services, and one to the load. With nothing being sent, it too is a kill. */
  private async loseAnswers(random: Random): Promise<void> {
    const { proxy } = this.cluster.kafka;
    const snares = [
      ...SNARED_REQUESTS.map((request) => proxy.lose(request, { client: /-service$/ })),
      proxy.lose('Produce', { client: /^kessai$/ }),
    ];
    const lost = (): number => snares.reduce((sum, { caught }) => sum + caught, 0);
    const deadline = Date.now() + LONGEST_SNARING_MILLISECONDS;
    while (lost() < snares.length && Date.now() < deadline) await this.pause(100);
    for (const snare of snares) snare.cancel();
    this.answersLost += lost();
    if (lost() > 0) this.record('lost acknowledgements', String(lost()));
    else await this.strike('kill -9', random);
  }

  private inTurn<Value>(lane: keyof Saboteur['turns'], work: () => Promise<Value>): Promise<Value> {
    return this.turns[lane].take(() => {
      this.stop.throwIfAborted();
      return work();
    });
  }

  private pause(milliseconds: number): Promise<void> {
    return sleep(milliseconds, undefined, { signal: this.stop });
  }

  private record(kind: FaultKind, target?: string): void {
    this.done.push(kind);
    this.announce(`fault ${this.done.length}: ${kind}${target === undefined ? '' : `, ${target}`}`);
  }
}
