import { type BeforeApplicationShutdown, Inject, Injectable } from '@nestjs/common';
import { Evaluator } from '../evaluate/evaluator';
import { Cutter } from '../horizon/cutter';
import { Monitor } from '../operations/monitor';
import { Relay } from '../relay/relay';
import { Housekeeper } from '../storage/housekeeper';
import { Bell } from './bell';
import { Context } from './context';
import { keepWorking } from './loop';

const EVALUATING_LANES = 2;

/** Keeps a service's workers going. They stop after the transport and before the database. */
@Injectable()
export class Workers implements BeforeApplicationShutdown {
  private readonly stopping = new AbortController();
  private loops: Promise<void>[] = [];
  private watch: NodeJS.Timeout | undefined;

  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Evaluator) private readonly evaluator: Evaluator,
    @Inject(Relay) private readonly relay: Relay,
    @Inject(Cutter) private readonly cutter: Cutter,
    @Inject(Housekeeper) private readonly housekeeper: Housekeeper,
    @Inject(Monitor) private readonly monitor: Monitor,
  ) {}

  /** Resolves when they have stopped, and rejects if one meets a fault that needs an operator. */
  async run(): Promise<void> {
    const { vitals, workBell, outboxBell, config, logger } = this.context;
    const stop = this.stopping.signal;
    const logWaits = async (): Promise<void> => {
      for (const wait of await this.monitor.waits().catch(() => [])) logger.warn(wait);
    };
    this.watch = setInterval(() => void logWaits(), config.KESSAI_CLOCK_PATIENCE_SECONDS * 1000);
    this.loops = [
      keepWorking(
        { step: () => this.evaluator.step(EVALUATING_LANES) },
        { part: 'evaluator', bell: workBell, vitals, stop },
      ),
      keepWorking(this.relay, { part: 'relay', bell: outboxBell, vitals, stop }),
      keepWorking(this.cutter, { part: 'cutter', bell: new Bell(), vitals, stop }),
      keepWorking(this.housekeeper, { part: 'housekeeper', bell: new Bell(), vitals, stop }),
    ];
    await Promise.all(this.loops);
  }

  async beforeApplicationShutdown(): Promise<void> {
    clearInterval(this.watch);
    this.stopping.abort();
    await Promise.allSettled(this.loops);
    await this.relay
      .stop()
      .catch((error: unknown) => this.context.logger.warn({ err: error }, 'the lease was left to lapse'));
  }
}
