import { setTimeout as sleep } from 'node:timers/promises';
import { ServiceProcess } from '@kessai/tools';

const RESTART_DELAY_MILLISECONDS = 500;
const PROBE_MILLISECONDS = 2_000;

/** Each waits ten seconds for its answer. */
const MOST_PROBES_UNANSWERED = 3;

/** One replica's place: whenever its process ends, another is started, as an orchestrator would. */
export class Replica {
  /** The end of the log of each process that had started work and ended unasked, hung, or failed to drain. */
  readonly crashes: string[] = [];
  private current!: ServiceProcess;
  private state: 'starting' | 'working' | 'frozen' | 'ending' | 'retired' = 'starting';
  private readonly supervising: Promise<void>;

  constructor(
    readonly name: string,
    private readonly environment: NodeJS.ProcessEnv,
    private readonly log: string[],
  ) {
    this.supervising = this.supervise();
  }

  get isWorking(): boolean {
    return this.state === 'working';
  }

  get process(): ServiceProcess {
    return this.current;
  }

  async end(signal: 'SIGKILL' | 'SIGTERM'): Promise<void> {
    if (this.state === 'retired') return;
    this.state = 'ending';
    const ending = this.current;
    const status = await ending.stop(signal);
    if (signal === 'SIGTERM' && status !== 0 && status !== null)
      this.recordCrash(ending, `exited with ${status}`);
  }

  async freeze(milliseconds: number, stop: AbortSignal): Promise<void> {
    const frozen = this.current;
    this.state = 'frozen';
    frozen.process.kill('SIGSTOP');
    await sleep(milliseconds, undefined, { signal: stop }).finally(() => frozen.process.kill('SIGCONT'));
    if (this.current === frozen && this.state === 'frozen') this.state = 'working';
  }

  async stop(): Promise<void> {
    this.state = 'retired';
    await this.current.stop('SIGKILL');
    await this.supervising;
  }

  private async supervise(): Promise<void> {
    const isRetired = (): boolean => this.state === 'retired';
    while (!isRetired()) {
      this.state = 'starting';
      this.current = new ServiceProcess(this.name, this.environment, (line) => {
        this.log.push(`${this.name} ${this.current.process.pid} ${line}`);
        if (this.state === 'starting' && line.includes('"started"')) this.state = 'working';
      });
      void this.killIfHung(this.current);
      const status = await this.current.exited;
      // One that cannot reach a server while it starts is meant to exit, and to be started again.
      if (this.isWorking) this.recordCrash(this.current, `exited with ${status}`);
      if (isRetired()) return;
      this.state = 'starting';
      await sleep(RESTART_DELAY_MILLISECONDS);
    }
  }

  /** Otherwise the other replica would do its work, until some later fault happened to kill it. */
  private async killIfHung(probed: ServiceProcess): Promise<void> {
    for (let unanswered = 0; probed.isRunning; await sleep(PROBE_MILLISECONDS)) {
      const isSilent = this.isWorking && !(await probed.get('/health/live'));
      unanswered = isSilent && this.isWorking && probed.isRunning ? unanswered + 1 : 0;
      if (unanswered < MOST_PROBES_UNANSWERED) continue;
      this.recordCrash(probed, 'hung');
      await this.end('SIGKILL');
    }
  }

  private recordCrash({ log }: ServiceProcess, what: string): void {
    this.crashes.push(`${this.name} ${what}:\n${log.slice(-40).join('\n')}`);
  }
}
