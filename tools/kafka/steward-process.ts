import { type ChildProcess, spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { JAVA } from './jars';
import { TOOL_OPTIONS } from './java';

interface Answer {
  readonly id: number;
  readonly value?: unknown;
  readonly error?: string;
}

/** Steward.java, running. It ends when its input closes, so it cannot outlive this process. */
export class StewardProcess {
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private readonly exited: Promise<void>;
  private asked = 0;
  private complaints = '';
  private ending: string | undefined;

  constructor(classPath: string, brokers: string) {
    const args = [
      ...TOOL_OPTIONS,
      '-XX:+UseSerialGC',
      '-cp',
      classPath,
      join(__dirname, 'Steward.java'),
      brokers,
    ];
    const child = (this.child = spawn(JAVA, args));
    child.on('error', (error) => (this.complaints += error.message));
    child.stdin.on('error', () => undefined);
    child.stderr.on(
      'data',
      (text: Buffer) => (this.complaints = (this.complaints + String(text)).slice(-2_000)),
    );
    createInterface({ input: child.stdout }).on('line', (line) => {
      // The JVM prints its own warnings here too.
      if (line.startsWith('{')) this.deliver(JSON.parse(line) as Answer);
    });
    this.exited = new Promise<unknown>((resolve) => child.on('close', resolve)).then(() => {
      this.ending = `Steward.java has ended. It needs a JDK, not only a JRE.\n${this.complaints}`;
      for (const id of this.waiting.keys()) this.deliver({ id, error: this.ending });
    });
  }

  get isRunning(): boolean {
    return this.ending === undefined;
  }

  async ask<Value>(command: string, of: unknown): Promise<Value> {
    if (this.ending !== undefined) throw new Error(this.ending);
    const id = (this.asked += 1);
    this.child.stdin?.write(`${JSON.stringify({ id, command, of })}\n`);
    const { value, error } = await new Promise<Answer>((resolve) => this.waiting.set(id, resolve));
    if (error !== undefined) throw new Error(error);
    return value as Value;
  }

  stop(): Promise<void> {
    this.child.kill('SIGKILL');
    return this.exited;
  }

  private deliver(answer: Answer): void {
    this.waiting.get(answer.id)?.(answer);
    this.waiting.delete(answer.id);
  }
}
