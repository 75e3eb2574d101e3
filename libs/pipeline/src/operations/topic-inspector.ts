import { Inject, Injectable } from '@nestjs/common';
import type { Result } from '@kessai/contracts';
import { pipelineAlert, restate, type Revision, withdraw } from '@kessai/engine';
import { Database } from '../database/database';
import type { Session } from '../database/session';
import { businessDate } from '../ingest/dead-letters';
import { Broker } from '../kafka/broker';
import { readTopicSettings } from '../kafka/topic-settings';
import { paymentTopicsOf } from '../kafka/topics';
import { enqueue } from '../relay/outbox';
import { Context } from '../runtime/context';
import { readResults } from '../storage/result-packs';
import { NO_UNIT, overwriteResults } from '../storage/results';
import { dangerIn, type Role, warningsFor } from './topic-faults';

const UNSAFE_TOPIC = 'unsafe-topic';

/** At start: checks the settings of a service's topics, which someone else may have made or changed. */
@Injectable()
export class TopicInspector {
  constructor(
    @Inject(Context) private readonly context: Context,
    @Inject(Database) private readonly database: Database,
    @Inject(Broker) private readonly broker: Broker,
  ) {}

  async inspect(): Promise<void> {
    const { config, logger } = this.context;
    const server = config.KAFKA_BROKERS?.[0] ?? '';
    const roles = this.roles();
    const topics = (await readTopicSettings(this.broker.link, [...roles.keys()])).map((settings) => ({
      settings,
      role: roles.get(settings.topic) ?? 'results',
    }));
    const dangers = new Map(
      topics.map(({ settings, role }) => [settings.topic, dangerIn(settings, role, server)]),
    );
    const unseen = [...roles.keys()].filter((topic) => !dangers.has(topic));
    if (unseen.length > 0)
      logger.warn(`The settings of ${unseen.join(', ')} were not checked. Grant DescribeConfigs on them.`);
    for (const warning of warningsFor(topics, server)) logger.warn(warning);
    for (const danger of dangers.values()) if (danger) logger.error(danger);
    await this.database.transaction((session) => this.restateAlerts(session, dangers));
  }

  private roles(): Map<string, Role> {
    const { config, service } = this.context;
    const { inputTopics, clockTopic, journal, resultTopics } = this.broker;
    const paidOn = paymentTopicsOf(config, service);
    return new Map<string, Role>([
      ...[...inputTopics, clockTopic].map((topic) => [topic, 'input'] as const),
      [journal, 'journal'],
      ...resultTopics.map((topic) => [topic, paidOn.includes(topic) ? 'payments' : 'results'] as const),
    ]);
  }

  /** `dangers` has every topic that was checked. One alert stands for each, from when it is found until it is mended. */
  private async restateAlerts(
    session: Session,
    dangers: ReadonlyMap<string, string | undefined>,
  ): Promise<void> {
    await session.lock('topics', 'alone');
    const date = businessDate((await session.state()).clock);
    const open = await readResults(session, 'WHERE open_alert = $1', [UNSAFE_TOPIC]);
    const openFor = new Map(
      open.map((standing) => [(JSON.parse(standing.body) as Result<'alert'>).ref, standing]),
    );
    const revisions: (Revision | undefined)[] = [];
    for (const [topic, message] of dangers) {
      const standing = openFor.get(topic);
      if (standing && !message) revisions.push(withdraw(standing, date));
      if (standing || !message) continue;
      const terms = { code: UNSAFE_TOPIC, severity: 'error', date, ref: topic, message } as const;
      const draft = pipelineAlert(this.context.service, terms);
      const [voided] = await readResults(session, 'WHERE id = $1', [draft.id]);
      revisions.push(restate(NO_UNIT, draft, voided, date));
    }
    const messages = revisions.flatMap((revision) =>
      revision ? { ...revision, topic: 'alerts' as const } : [],
    );
    await overwriteResults(session, messages);
    await enqueue(session, messages);
  }
}
