import type { Service } from '@kessai/engine';
import { Vitals } from '../operations/vitals';
import { PackCache } from '../storage/stacks';
import { Bell } from './bell';
import type { Config } from './config';
import type { Logger } from './logging';

/** What every part of one running service shares. */
export class Context {
  readonly logger: Logger;
  readonly vitals: Vitals;
  /** Rung when this replica has stored something that may call for evaluation. */
  readonly workBell = new Bell();
  /** Rung when this replica has added to the outbox. */
  readonly outboxBell = new Bell();
  readonly packs = new PackCache();
  /** This replica's share of the work since it started. */
  readonly counts = { ingested: 0, evaluated: 0, published: 0 };

  constructor(
    readonly service: Service,
    readonly config: Config,
    logger: Logger,
  ) {
    this.logger = logger.child({ service: service.name });
    this.vitals = new Vitals(this.logger);
  }
}
