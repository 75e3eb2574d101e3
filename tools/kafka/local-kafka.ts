import { randomUUID } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { kafkaClassPath } from './jars';
import { KafkaNode } from './kafka-node';
import { LossyProxy } from './lossy-proxy';
import { loopback, type NodePorts, nodeSettings, portPicker, type Settings } from './settings';
import { Steward } from './steward';

export interface LocalKafkaOptions {
  /** How many nodes. One by default. */
  readonly brokers?: number;
  /** The first broker's. The others take any that are free. */
  readonly port?: number;
  /** Whether clients reach the brokers through `proxy`, which can lose acknowledgements. */
  readonly proxied?: boolean;
  /** For each node's JVM. */
  readonly javaOptions?: readonly string[];
  /** Entries to add to each node's class path. */
  readonly classPath?: readonly string[];
  /** A node's settings to add or replace, given the ports of its plain listener and its controller. */
  settings?(ports: { broker: number; controller: number }): Settings;
}

async function choosePorts({ brokers = 1, port, proxied }: LocalKafkaOptions): Promise<NodePorts[]> {
  const pick = portPicker(port === undefined ? [] : [port]);
  const all: NodePorts[] = [];
  while (all.length < brokers) {
    const advertised = (all.length === 0 ? port : undefined) ?? (await pick());
    const behind = proxied ? { broker: await pick(), direct: await pick() } : { broker: advertised };
    all.push({ advertised, controller: await pick(), ...behind });
  }
  return all;
}

/** Apache Kafka on loopback, with its data in a temporary folder. Each node is broker and controller. */
export class LocalKafka {
  /** For KAFKA_BROKERS. */
  readonly brokers: string;
  readonly nodes: readonly KafkaNode[];
  /** Moves, cuts and reads partitions. Its JVM starts at the first use. */
  readonly steward: Steward;
  private readonly folder = mkdtempSync(join(tmpdir(), 'kessai-kafka-'));

  private constructor(
    ports: readonly NodePorts[],
    javaOptions: readonly string[],
    private readonly lossyProxy: LossyProxy | undefined,
  ) {
    this.nodes = ports.map(
      ({ advertised }, index) =>
        new KafkaNode(index + 1, loopback(advertised), join(this.folder, `node-${index + 1}`), javaOptions),
    );
    this.brokers = this.nodes.map(({ address }) => address).join(',');
    this.steward = new Steward(ports.map(({ broker, direct = broker }) => loopback(direct)));
  }

  static async start(options: LocalKafkaOptions = {}): Promise<LocalKafka> {
    const classPath = [await kafkaClassPath(), ...(options.classPath ?? [])].join(delimiter);
    const all = await choosePorts(options);
    const proxy = options.proxied ? new LossyProxy() : undefined;
    const kafka = new LocalKafka(all, [...(options.javaOptions ?? []), '-cp', classPath], proxy);
    const clusterId = `k${randomUUID().replaceAll('-', '').slice(0, 20)}A`;
    try {
      for (const [index, { advertised, broker }] of all.entries())
        await proxy?.forward(index + 1, advertised, broker);
      const formatting = all.map(async (ports, index) =>
        kafka
          .node(index + 1)
          .format(clusterId, { ...nodeSettings(ports, all), ...options.settings?.(ports) }),
      );
      await Promise.all(formatting).finally(() => Promise.allSettled(formatting));
      await Promise.all(kafka.nodes.map((node) => node.start()));
    } catch (error) {
      await kafka.stop();
      throw error;
    }
    return kafka;
  }

  get proxy(): LossyProxy {
    if (!this.lossyProxy) throw new Error('Start Kafka with `proxied` to lose acknowledgements.');
    return this.lossyProxy;
  }

  /** By its broker id, from 1. */
  node(id: number): KafkaNode {
    const node = this.nodes[id - 1];
    if (!node) throw new Error(`There is no broker ${id}.`);
    return node;
  }

  /** Restarts each node in turn. */
  async restart(manner: 'clean' | 'crash'): Promise<void> {
    for (const node of this.nodes) {
      await node.restart(manner);
      if (this.nodes.length > 1) await this.steward.inSync();
    }
  }

  async stop(): Promise<void> {
    await Promise.all([
      this.steward.stop(),
      this.lossyProxy?.stop(),
      ...this.nodes.map((node) => node.kill()),
    ]);
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** The size of the first node's logs of the topics whose names start with a prefix. */
  bytesOnDisk(prefix: string): number {
    const { data } = this.node(1);
    return readdirSync(data, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.startsWith(prefix) && name.endsWith('.log'))
      .reduce((bytes, name) => bytes + statSync(join(data, name)).size, 0);
  }
}
