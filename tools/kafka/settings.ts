import { freePort } from '@kessai/pipeline';

export type Settings = Record<string, string | number | boolean>;

export interface NodePorts {
  /** The plain listener, for clients. */
  readonly broker: number;
  readonly controller: number;
  /** What clients are told: the plain listener, or a proxy in front of it. */
  readonly advertised: number;
  /** With a proxy, the listener by which the brokers and the steward go round it. */
  readonly direct?: number;
}

export const loopback = (port: number): string => `127.0.0.1:${port}`;

/** Gives free ports, and none twice. */
export function portPicker(taken: readonly number[]): () => Promise<number> {
  const given = new Set(taken);
  return async () => {
    let port = await freePort();
    while (given.has(port)) port = await freePort();
    given.add(port);
    return port;
  };
}

function listeners({ broker, controller, advertised, direct }: NodePorts): Settings {
  const usual = `PLAINTEXT://${loopback(broker)},CONTROLLER://${loopback(controller)}`;
  if (direct === undefined) return { listeners: usual };
  return {
    listeners: `${usual},DIRECT://${loopback(direct)}`,
    'advertised.listeners': `PLAINTEXT://${loopback(advertised)},DIRECT://${loopback(direct)}`,
    'listener.security.protocol.map': 'PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,DIRECT:PLAINTEXT',
    'inter.broker.listener.name': 'DIRECT',
  };
}

/** Nodes are numbered from 1, in the order of `all`. */
export function nodeSettings(ports: NodePorts, all: readonly NodePorts[]): Settings {
  const replicas = Math.min(3, all.length);
  const voters = all.map(({ controller }, index) => `${index + 1}@${loopback(controller)}`);
  return {
    'process.roles': 'broker,controller',
    'node.id': all.indexOf(ports) + 1,
    'controller.quorum.voters': voters.join(','),
    'controller.listener.names': 'CONTROLLER',
    ...listeners(ports),
    'auto.create.topics.enable': false,
    'group.initial.rebalance.delay.ms': 0,
    'offsets.topic.num.partitions': all.length,
    'offsets.topic.replication.factor': replicas,
    'transaction.state.log.num.partitions': all.length,
    'transaction.state.log.replication.factor': replicas,
    'transaction.state.log.min.isr': Math.min(2, replicas),
    // After a kill, the controller turns the node away until its old session has lapsed.
    'broker.session.timeout.ms': 6_000,
    'broker.heartbeat.interval.ms': 1_000,
    // A follower that asks a new leader a moment too soon would hold up every write for a second.
    ...(all.length > 1 && { 'replica.fetch.backoff.ms': 100 }),
  };
}
