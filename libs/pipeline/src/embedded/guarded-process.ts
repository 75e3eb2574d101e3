import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

export interface GuardedCommand {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly user?: { readonly uid: number; readonly gid: number };
  readonly stopSignal: NodeJS.Signals;
  /** Folders to remove if this process dies before it can. */
  readonly scratch?: readonly string[];
}

/**
 * The guardian is a second Node process that holds a pipe from this one. However this process ends, even by
 * kill -9, the pipe closes and the guardian stops the server. A line on the pipe is a signal to pass on.
 */
const GUARDIAN = `
  const { program, args, cwd, user, stopSignal, scratch = [] } = JSON.parse(process.argv[1]);
  const server = require('node:child_process').spawn(program, args, { cwd, ...user, stdio: ['ignore', 2, 2] });
  let orphaned = false;
  const leave = (status) => {
    if (orphaned) for (const folder of scratch) require('node:fs').rmSync(folder, { recursive: true, force: true });
    process.exit(status ?? 1);
  };
  server.on('exit', leave).on('error', (error) => (console.error(error.message), leave(1)));
  require('node:readline').createInterface({ input: process.stdin })
    .on('line', (signal) => server.kill(signal))
    .on('close', () => ((orphaned = true), server.kill('SIGCONT'), server.kill(stopSignal)));
  process.on('SIGTERM', () => server.kill(stopSignal));
`;

const KEPT_OUTPUT_CHARACTERS = 8_000;

/** A server that cannot outlive this process, and that a Ctrl-C does not reach before its clients have finished. */
export class GuardedProcess {
  /** The end of what it has printed. */
  output = '';
  readonly exited: Promise<unknown>;
  private readonly guardian: ChildProcess;

  constructor(private readonly command: GuardedCommand) {
    const { env = process.env, ...rest } = command;
    this.guardian = spawn(process.execPath, ['-e', GUARDIAN, JSON.stringify(rest)], {
      env: { ...env, NODE_OPTIONS: '' },
      detached: true,
      stdio: ['pipe', 'ignore', 'pipe'],
    });
    this.guardian.stdin?.on('error', () => undefined);
    this.guardian.stderr?.setEncoding('utf8').on('data', (text: string) => {
      this.output = (this.output + text).slice(-KEPT_OUTPUT_CHARACTERS);
    });
    this.exited = once(this.guardian, 'close');
  }

  get isRunning(): boolean {
    return this.guardian.exitCode === null && this.guardian.signalCode === null;
  }

  signal(signal: NodeJS.Signals): void {
    if (this.isRunning) this.guardian.stdin?.write(`${signal}\n`);
  }

  async stop(signal: NodeJS.Signals = this.command.stopSignal): Promise<void> {
    this.signal(signal);
    await this.exited;
  }
}

/** A port on loopback that was free a moment ago. */
export async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
