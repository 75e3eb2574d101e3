import { Inject, Injectable } from '@nestjs/common';
import { NO_CLOCK } from '@kessai/engine';
import { formatInstant, type Instant, type IsoDate } from '@kessai/rules';
import { Database } from '../database/database';
import { unreadOf } from '../evaluate/clock';
import { NO_UNIT } from '../storage/results';
import { sourceOf } from '../kafka/cluster-link';
import { Sources } from '../kafka/sources';
import { Context } from '../runtime/context';
import { describeError } from '../runtime/errors';

export interface Readings {
  readonly clock: Instant;
  readonly horizon: IsoDate | null;
  readonly clockWaitSeconds: number;
  readonly queued: number;
  /** 1 while there are changes, ticks or units that evaluation has yet to take up. */
  readonly busy: number;
  readonly outbox: number;
  readonly deadLetters: number;
}

interface Unread {
  readonly source: string;
  readonly reached: number;
  readonly needed: number;
}

/** A scrape should say that Kafka is away, not wait for it. */
const SCRAPE_PATIENCE_MILLISECONDS = 2_000;

const READINGS = `
  SELECT clock, horizon,
    coalesce((SELECT extract(epoch FROM now() - min(seen_at)) FROM ticks), 0)::float8 AS "clockWaitSeconds",
    (SELECT count(*) FROM queue) AS queued,
    (phase IS NOT NULL OR catch_up_to IS NOT NULL OR EXISTS (SELECT FROM changes) OR EXISTS (SELECT FROM ticks))::int AS busy,
    (SELECT coalesce(sum(messages), 0) FROM outbox) AS outbox,
    (SELECT count(*) FROM results WHERE unit = $1 AND id LIKE 'dead-letter/%') AS "deadLetters"
  FROM state`;

const describeUnread = (unread: readonly Unread[]): string =>
  unread.map(({ source, reached, needed }) => `${source} (read to ${reached} of ${needed})`).join(', ');

/** Answers an operator's questions about one running service. */
@Injectable()
export class Monitor {
  constructor(
    @Inject(Context) readonly context: Context,
    @Inject(Database) private readonly database: Database,
    @Inject(Sources) private readonly sources: Sources,
  ) {}

  readings(): Promise<Readings> {
    return this.database.row<Readings>(READINGS, [NO_UNIT]);
  }

  openAlerts(): Promise<{ code: string; count: number }[]> {
    return this.database.rows(
      'SELECT open_alert AS code, count(*) FROM results WHERE open_alert IS NOT NULL GROUP BY 1',
    );
  }

  async lag(): Promise<{ source: string; messages: number }[]> {
    return (await this.sources.survey(SCRAPE_PATIENCE_MILLISECONDS)).map((source) => ({
      source: sourceOf(source),
      messages: source.high - source.next,
    }));
  }

  /** What keeps the service from doing its work; empty if nothing does. */
  async readiness(): Promise<{ clock: string | null; problems: string[] }> {
    const problems = this.context.vitals.failing();
    try {
      const { clock } = await this.database.state();
      return {
        clock: clock === NO_CLOCK ? null : formatInstant(clock),
        problems: [...problems, ...(await this.waits())],
      };
    } catch (error) {
      return { clock: null, problems: [...problems, `database: ${describeError(error)}`] };
    }
  }

  /** What the service has been waiting for longer than it should. */
  async waits(): Promise<string[]> {
    const behind = await this.database.rows<Unread>(
      `SELECT unread.* FROM state, LATERAL (${unreadOf('catch_up_to')}) AS unread`,
    );
    if (behind.length > 0) return [`rebuild: reading ${describeUnread(behind)}`];

    const unread = await this.database.rows<Unread & { time: Instant }>(
      `SELECT time, unread.* FROM (SELECT * FROM ticks ORDER BY time LIMIT 1) AS tick, LATERAL (${unreadOf('waits_for')}) AS unread
       WHERE seen_at < now() - make_interval(secs => $1)`,
      [this.context.config.KESSAI_CLOCK_PATIENCE_SECONDS],
    );
    if (!unread[0]) return [];
    return [
      `clock: the tick to ${formatInstant(unread[0].time)} waits for ${describeUnread(unread)}; ` +
        'look for a stopped replica or a producer with an open transaction',
    ];
  }
}
