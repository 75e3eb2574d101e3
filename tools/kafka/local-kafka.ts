import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { freePort, GuardedProcess } from '@kessai/pipeline';
import { JAVA, kafkaClassPath } from './jars';

export interface LocalKafkaOptions {
  readonly port?: number;
  /** Broker settings to add or replace, given the ports of the plain listener and the controller. */
  settings?(ports: { broker: number; controller: number }): Record<string, string | number | boolean>;
}

/** In a JVM that lives for minutes, the optimising compiler takes more CPU than it saves. */
const QUICK_COMPILER = '-XX:TieredStopAtLevel=1';

const logLevel = (name: string, level: string): string => `-Dorg.slf4j.simpleLogger.${name}=${level}`;

/** Runs one of Kafka's own command-line tools, such as `org.apache.kafka.tools.ConsoleProducer`. */
export async function runKafkaTool(mainClass: string, args: readonly string[], input = ''): Promise<string> {
  const java = [logLevel('defaultLogLevel', 'error'), '-Dfile.encoding=UTF-8', QUICK_COMPILER];
  const running = promisify(execFile)(JAVA, [...java, '-cp', await kafkaClassPath(), mainClass, ...args], {
    maxBuffer: 2 ** 29 - 64,
  });
  running.child.stdin?.end(input);
  return (await running).stdout;
}

/** Apache Kafka on loopback: one node that is broker and controller, with its data in a temporary folder. */
export class LocalKafka {
  private server: GuardedProcess | undefined;

  private constructor(
    /** For KAFKA_BROKERS. */
    readonly brokers: string,
    private readonly folder: string,
    private readonly classPath: string,
  ) {}

  static async start(options: LocalKafkaOptions = {}): Promise<LocalKafka> {
    const classPath = await kafkaClassPath();
    const ports = { broker: options.port ?? (await freePort()), controller: await freePort() };
    const kafka = new LocalKafka(
      `127.0.0.1:${ports.broker}`,
      mkdtempSync(join(tmpdir(), 'kessai-kafka-')),
      classPath,
    );
    const settings = {
      'process.roles': 'broker,controller',
      'node.id': 1,
      'controller.quorum.voters': `1@127.0.0.1:${ports.controller}`,
      'controller.listener.names': 'CONTROLLER',
      listeners: `PLAINTEXT://${kafka.brokers},CONTROLLER://127.0.0.1:${ports.controller}`,
      'log.dirs': join(kafka.folder, 'data'),
      'auto.create.topics.enable': false,
      'group.initial.rebalance.delay.ms': 0,
      'offsets.topic.num.partitions': 1,
      'offsets.topic.replication.factor': 1,
      'transaction.state.log.num.partitions': 1,
      'transaction.state.log.replication.factor': 1,
      'transaction.state.log.min.isr': 1,
      // After a kill, the controller turns the node away until its old session has lapsed.
      'broker.session.timeout.ms': 6_000,
      'broker.heartbeat.interval.ms': 1_000,
      ...options.settings?.(ports),
    };
    writeFileSync(
      kafka.properties,
      Object.entries(settings)
        .map(([name, value]) => `${name}=${value}\n`)
        .join(''),
    );
    try {
      const clusterId = `k${randomUUID().replaceAll('-', '').slice(0, 20)}A`;
      await runKafkaTool('kafka.tools.StorageTool', ['format', '-t', clusterId, '-c', kafka.properties]);
      await kafka.launch();
    } catch (error) {
      await kafka.stop();
      throw error;
    }
    return kafka;
  }

  async restart(manner: 'clean' | 'crash'): Promise<void> {
    await this.server?.stop(manner === 'crash' ? 'SIGKILL' : 'SIGTERM');
    await this.launch();
  }

  async stop(): Promise<void> {
    await this.server?.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** The size of the logs of the topics whose names start with a prefix. */
  bytesOnDisk(prefix: string): number {
    const data = join(this.folder, 'data');
    return readdirSync(data, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.startsWith(prefix) && name.endsWith('.log'))
      .reduce((bytes, name) => bytes + statSync(join(data, name)).size, 0);
  }

  private get properties(): string {
    return join(this.folder, 'server.properties');
  }

  private async launch(): Promise<void> {
    const logging = [
      logLevel('defaultLogLevel', 'warn'),
      logLevel('log.kafka.server.KafkaRaftServer', 'info'),
    ];
    const server = (this.server = new GuardedProcess({
      program: JAVA,
      args: ['-Xmx1g', QUICK_COMPILER, ...logging, '-cp', this.classPath, 'kafka.Kafka', this.properties],
      stopSignal: 'SIGKILL',
      scratch: [this.folder],
    }));
    while (server.isRunning) {
      if (server.output.includes('Kafka Server started')) return;
      await sleep(25);
    }
    throw new Error(`Kafka did not start:\n${server.output}`);
  }
}
