import { setTimeout as sleep } from 'node:timers/promises';
import { inflateRawSync } from 'node:zlib';
import { Client } from 'pg';
import type { InputMessage, Result } from '@kessai/contracts';
import { type Config, readConfig, schemaOf, TopicClient } from '@kessai/pipeline';
import { ServiceProcess } from '@kessai/tools';
import { type Market, type MarketDay, ResultChecker } from '../market';
import { Feed } from './feed';
import { secondsSince } from './measure';
import type { Rig } from './rig';

const LONGEST_WAIT_SECONDS = 1_800;

/** Fails the benchmark unless the results are those that the market's oracle works out. */
export async function checkResults(market: Market, results: AsyncIterable<Result>): Promise<void> {
  const checker = new ResultChecker(market);
  for await (const result of results) checker.add(result);
  const faults = checker.disagreements();
  if (faults.length > 0) throw new Error(`The results are wrong:\n${faults.slice(0, 10).join('\n')}`);
}

/** Services as separate processes, on topics and a database of their own. */
export class Installation {
  private sending: Promise<void> = Promise.resolve();

  private constructor(
    readonly config: Config,
    readonly services: readonly ServiceProcess[],
    readonly topics: TopicClient,
    readonly feed: Feed,
    private readonly database: Client,
  ) {}

  static async use<Value>(
    rig: Rig,
    names: readonly string[],
    use: (installation: Installation) => Promise<Value>,
    settings: Record<string, string> = {},
  ): Promise<Value> {
    const environment = { ...(await rig.freshEnvironment()), ...settings };
    const config = readConfig(environment);
    const [feed, topics, database] = [
      await Feed.open(config),
      new TopicClient(config),
      new Client(config.DATABASE_URL),
    ];
    const services = names.map((name) => new ServiceProcess(name, environment));
    try {
      await Promise.all([database.connect(), ...services.map((service) => service.ready())]);
      return await use(new Installation(config, services, topics, feed, database));
    } finally {
      await Promise.all([
        feed.close(),
        topics.close(),
        database.end(),
        ...services.map((service) => service.stop()),
      ]);
      await rig.discard(environment);
    }
  }

  /** Sends at once, outside any transaction, after whatever is being sent. */
  send(messages: readonly InputMessage[]): Promise<void> {
    return (this.sending = this.sending.then(() => this.topics.send(messages)));
  }

  /** Sends a market's reference data and lead-in, and gives its full days. */
  async leadIn(market: Market): Promise<MarketDay[]> {
    await this.feed.release(market.reference);
    const days = [...market.days()];
    for (const day of days.filter(({ isLeadIn }) => isLeadIn)) await this.closeDay(day);
    return days.filter(({ isLeadIn }) => !isLeadIn);
  }

  /** The seconds from the day's first input until its last result is committed to Kafka. */
  async closeDay(day: MarketDay): Promise<number> {
    const start = await this.feed.release(day.messages());
    await this.send([day.close]);
    await this.untilEach(
      (schema) => `
        SELECT clock >= ${Date.parse(day.close.time)} AND phase IS NULL
          AND NOT EXISTS (SELECT FROM ${schema}.changes) AND (SELECT min(parcel) FROM ${schema}.outbox) IS NULL
        FROM ${schema}.state`,
    );
    return secondsSince(start);
  }

  /** The seconds until the messages, the first that the services have been sent, are stored. */
  async store(messages: readonly InputMessage[]): Promise<number> {
    const start = await this.feed.release(messages);
    await this.untilEach(
      (schema) =>
        `SELECT count(*) >= ${this.config.KESSAI_TOPIC_PARTITIONS} AND sum(next) >= ${messages.length} FROM ${schema}.offsets`,
    );
    return secondsSince(start);
  }

  /** As on disk, with dead rows and free space. */
  databaseBytes(): Promise<number> {
    return this.figure('SELECT pg_database_size(current_database())');
  }

  deadRows(): Promise<number> {
    return this.figure('SELECT sum(n_dead_tup) FROM pg_stat_all_tables');
  }

  async countFacts(service: string): Promise<number> {
    const { rows } = await this.database.query<{ lines: Buffer }>(
      `SELECT lines FROM ${schemaOf(service)}.fact_packs`,
    );
    return rows.reduce((count, { lines }) => count + inflateRawSync(lines).toString().split('\n').length, 0);
  }

  private async figure(sql: string): Promise<number> {
    const { rows } = await this.database.query<{ figure: string }>(`SELECT (${sql}) AS figure`);
    return Number(rows[0]?.figure);
  }

  /** Asks the database rather than /metrics, which would take CPU from what is being measured. */
  private async untilEach(condition: (schema: string) => string): Promise<void> {
    const text = `SELECT ${this.services.map(({ name }) => `(${condition(schemaOf(name))})`).join(' AND ')} AS done`;
    const start = performance.now();
    while ((await this.database.query<{ done: boolean | null }>(text)).rows[0]?.done !== true) {
      const dead = this.services.find(({ isRunning }) => !isRunning);
      if (dead) throw new Error(`${dead.name} has exited:\n${dead.log.slice(-5).join('\n')}`);
      if (secondsSince(start) > LONGEST_WAIT_SECONDS) throw new Error('The services did not finish');
      // Less often as time goes on, which adds at most a fiftieth to a long measurement.
      await sleep(Math.max(10, secondsSince(start) * 20));
    }
  }
}
