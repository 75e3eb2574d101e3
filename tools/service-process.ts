import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { waitFor } from './wait-for';

export const DIST = join(__dirname, '../dist');

/** Ends a service whose parent has gone, however it went. Nothing is ever written to the pipe. */
const STOP_WITH_PARENT =
  'data:text/javascript,process.stdin.on("end", () => process.kill(process.pid, "SIGTERM")).resume()';

/** One replica of a built service, as its own process. */
export class ServiceProcess {
  /** Every line that it has printed. */
  readonly log: string[] = [];
  readonly exited: Promise<number | null>;
  readonly process: ChildProcess;
  private port: number | undefined;

  constructor(
    readonly name: string,
    environment: NodeJS.ProcessEnv,
    onLine?: (line: string) => void,
    dist = DIST,
  ) {
    this.process = spawn(process.execPath, ['--import', STOP_WITH_PARENT, join(dist, `${name}-service.js`)], {
      env: { PATH: process.env.PATH, KESSAI_HTTP_PORT: '0', ...environment },
    });
    for (const input of [this.process.stdout, this.process.stderr]) {
      if (!input) continue;
      createInterface({ input }).on('line', (line) => {
        this.log.push(line);
        if (line.includes('serving health')) this.port = (JSON.parse(line) as { port: number }).port;
        onLine?.(line);
      });
    }
    this.exited = once(this.process, 'close').then(([status]) => status as number | null);
  }

  get isRunning(): boolean {
    return this.process.exitCode === null && this.process.signalCode === null;
  }

  get url(): string {
    return `http://127.0.0.1:${this.port}`;
  }

  /** Undefined if it does not answer. */
  async get(path: string): Promise<{ status: number; text: string } | undefined> {
    if (this.port === undefined || !this.isRunning) return undefined;
    try {
      const response = await fetch(this.url + path, { signal: AbortSignal.timeout(10_000) });
      return { status: response.status, text: await response.text() };
    } catch {
      return undefined;
    }
  }

  /** The sum over its labels of each metric; undefined if it does not answer. */
  async metrics(): Promise<Record<string, number> | undefined> {
    const text = (await this.get('/metrics'))?.text;
    if (text === undefined) return undefined;
    const sums: Record<string, number> = {};
    for (const [, name = '', value] of text.matchAll(/^(\w+)\{.*\} (\S+)$/gm))
      sums[name] = (sums[name] ?? 0) + Number(value);
    return sums;
  }

  async ready(): Promise<this> {
    await this.waitUntil('be ready', async () => (await this.get('/health/ready'))?.status === 200);
    return this;
  }

  /** Waits until every input so far has been stored, evaluated and published, by whichever replica. */
  async settled(options?: { atMost?: number; every?: number }): Promise<void> {
    const PENDING = ['kessai_input_lag_messages', 'kessai_evaluation_pending', 'kessai_outbox_messages'];
    const isSettled = async (): Promise<boolean> => {
      const metrics = await this.metrics();
      return metrics?.kessai_up === 1 && PENDING.every((name) => metrics[name] === 0);
    };
    await this.waitUntil('settle', isSettled, options);
  }

  /** Gives its exit status. */
  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.process.kill(signal);
    return this.exited;
  }

  private async waitUntil(
    what: string,
    probe: () => Promise<boolean>,
    options?: { atMost?: number; every?: number },
  ): Promise<void> {
    const describe = (): string =>
      `${this.name} to ${what}. Its log ends:\n${this.log.slice(-15).join('\n')}`;
    await waitFor(
      describe,
      () => (this.isRunning ? probe() : Promise.reject(new Error(`It exited before ${describe()}`))),
      options,
    );
  }
}
