import { SERVICE_NAMES, waitFor } from '@kessai/tools';
import { Random } from '../market';
import { killAfterSending } from './ambush';
import { type Cluster, SESSION_TIMEOUT_SECONDS } from './cluster';
import type { Replica } from './replica';

/** How many of each kind a deck holds. A round deals one shuffled deck after another. */
const DECK = {
  'kill -9': 3,
  'kill -9 after sending': 3,
  SIGTERM: 2,
  SIGSTOP: 2,
  'cut connections': 2,
  'database restart': 1,
  'database crash': 1,
  'broker restart': 1,
  'broker crash': 1,
};

export type FaultKind = keyof typeof DECK;

export const FAULT_KINDS = Object.keys(DECK) as FaultKind[];
const CARDS = FAULT_KINDS.flatMap((kind) => Array<FaultKind>(DECK[kind]).fill(kind));
export const FAULTS_IN_A_DECK = CARDS.length;

/** All are past the session timeout. The longest is also past the time that the database lets a transaction idle. */
const FREEZE_SECONDS = [1.5, 1.5, 2, 4.5].map((timeouts) => timeouts * SESSION_TIMEOUT_SECONDS);

const CUT_CONNECTIONS = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name LIKE 'kessai-%'`;

export function dealFaults(seed: number, count: number): FaultKind[] {
  const random = new Random(seed, 'faults');
  const decks = Array.from({ length: Math.ceil(count / CARDS.length) }, () => random.shuffled(CARDS));
  return decks.flat().slice(0, count);
}

/** Does harm to a cluster. Faults overlap, but those of one server take turns. */
export class Saboteur {
  /** Each fault that has struck. */
  readonly done: FaultKind[] = [];
  private readonly turns = { database: Promise.resolve(), broker: Promise.resolve() };

  constructor(
    private readonly cluster: Cluster,
    private readonly stop: AbortSignal,
    private readonly announce: (line: string) => void,
  ) {}

  /** Resolves when the fault is over, which is before the services have got over it. */
  async strike(kind: FaultKind, random: Random): Promise<void> {
    const { cluster } = this;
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
        return this.harmServer(kind, 'database', () =>
          cluster.withDatabase((client) => client.query(CUT_CONNECTIONS)),
        );
      case 'database restart':
      case 'database crash':
        return this.harmServer(kind, 'database', () => cluster.postgres.restart(mannerOf(kind)));
      case 'broker restart':
      case 'broker crash':
        return this.harmServer(kind, 'broker', () => cluster.kafka.restart(mannerOf(kind)));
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

  private harmServer(
    kind: FaultKind,
    server: 'database' | 'broker',
    harm: () => Promise<unknown>,
  ): Promise<void> {
    return this.inTurn(server, async () => {
      this.record(kind);
      await harm();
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

  private inTurn<Value>(server: 'database' | 'broker', work: () => Promise<Value>): Promise<Value> {
    const turn = this.turns[server].then(() => {
      this.stop.throwIfAborted();
      return work();
    });
    this.turns[server] = turn.then(ignore, ignore);
    return turn;
  }

  private record(kind: FaultKind, target?: string): void {
    this.done.push(kind);
    this.announce(`fault ${this.done.length}: ${kind}${target === undefined ? '' : `, ${target}`}`);
  }
}

const ignore = (): void => undefined;

const mannerOf = (kind: FaultKind): 'clean' | 'crash' => (kind.endsWith('crash') ? 'crash' : 'clean');
