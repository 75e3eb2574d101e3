import { Random } from '../market';

/** How many of each kind a deck holds: more of those that are soon over. */
const DECK = {
  'kill -9': 4,
  'kill -9 after sending': 3,
  SIGTERM: 3,
  SIGSTOP: 2,
  'cut connections': 2,
  'database restart': 1,
  'database crash': 1,
  'database failover': 2,
  'broker restart': 1,
  'broker crash': 1,
  'broker frozen': 1,
  'brokers restarted in turn': 1,
  'leaders moved': 4,
  'coordinators moved': 2,
  'partitions reassigned': 1,
  'partition added': 1,
  'lost acknowledgements': 4,
  retention: 2,
};

export type FaultKind = keyof typeof DECK;

const NEED_A_CLUSTER: readonly FaultKind[] = [
  'brokers restarted in turn',
  'leaders moved',
  'coordinators moved',
  'partitions reassigned',
];

export function kindsOn(brokers: number): FaultKind[] {
  return (Object.keys(DECK) as FaultKind[]).filter((kind) => brokers > 1 || !NEED_A_CLUSTER.includes(kind));
}

/** One of every kind, and then one shuffled deck after another. */
export function dealFaults(seed: number, count: number, brokers: number): FaultKind[] {
  const random = new Random(seed, 'faults');
  const kinds = kindsOn(brokers);
  const cards = kinds.flatMap((kind) => Array<FaultKind>(DECK[kind]).fill(kind));
  // Even the shortest round is to have a failover on topics that have lost their starts.
  const inOrder: FaultKind[] = ['retention', 'database failover'];
  const first = random
    .shuffled(kinds)
    .map((kind) => (kind === 'retention' || kind === 'database failover' ? (inOrder.shift() ?? kind) : kind));
  const decks = Array.from({ length: Math.ceil(count / cards.length) }, () => random.shuffled(cards));
  return [first, ...decks].flat().slice(0, count);
}
