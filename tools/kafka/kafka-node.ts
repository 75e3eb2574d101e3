import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { GuardedProcess } from '@kessai/pipeline';
import { JAVA } from './jars';
import { logLevel, QUICK_COMPILER, TOOL_OPTIONS } from './java';
import type { Settings } from './settings';

const LOGGING = [logLevel('defaultLogLevel', 'warn'), logLevel('log.kafka.server.KafkaRaftServer', 'info')];

/** One process of a local Kafka, both broker and controller. */
export class KafkaNode {
  readonly data: string;
  private readonly properties: string;
  private server: GuardedProcess | undefined;

  constructor(
    readonly id: number,
    /** Where clients reach it. */
    readonly address: string,
    private readonly folder: string,
    private readonly javaOptions: readonly string[],
  ) {
    this.data = join(folder, 'data');
    this.properties = join(folder, 'server.properties');
  }

  async format(clusterId: string, settings: Settings): Promise<void> {
    const lines = Object.entries({ 'log.dirs': this.data, ...settings }).map(
      ([name, value]) => `${name}=${value}\n`,
    );
    mkdirSync(this.folder);
    writeFileSync(this.properties, lines.join(''));
    // With the node's own class path, since the tool loads the plug-ins that the settings name.
    const tool = [...TOOL_OPTIONS, ...this.javaOptions, 'kafka.tools.StorageTool'];
    await promisify(execFile)(JAVA, [...tool, 'format', '-t', clusterId, '-c', this.properties]);
  }

  /** Resolves once it serves clients, for which most of the nodes must be running. */
  async start(): Promise<void> {
    const server = (this.server = new GuardedProcess({
      program: JAVA,
      args: ['-Xmx1g', QUICK_COMPILER, ...LOGGING, ...this.javaOptions, 'kafka.Kafka', this.properties],
      stopSignal: 'SIGKILL',
      scratch: [dirname(this.folder)],
    }));
    while (server.isRunning) {
      if (server.output.includes('Kafka Server started')) return;
      await sleep(25);
    }
    throw new Error(`Kafka did not start:\n${server.output}`);
  }

  /** It hands over the partitions that it leads first. */
  async stop(): Promise<void> {
    await this.server?.stop('SIGTERM');
  }

  async kill(): Promise<void> {
    await this.server?.stop('SIGKILL');
  }

  /** Its ports go on taking connections, and nothing answers. */
  freeze(): void {
    this.server?.signal('SIGSTOP');
  }

  thaw(): void {
    this.server?.signal('SIGCONT');
  }

  async restart(manner: 'clean' | 'crash'): Promise<void> {
    await (manner === 'crash' ? this.kill() : this.stop());
    await this.start();
  }
}
