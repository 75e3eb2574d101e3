import type { Positions } from '../database/entities';
import type { Broker } from '../kafka/broker';
import { sourceOf } from '../kafka/cluster-link';
import type { PartitionBounds } from '../kafka/log-reader';
import { isCompacted, readTopicSettings, type TopicSettings } from '../kafka/topic-settings';
import { paymentTopicsOf } from '../kafka/topics';
import type { Context } from '../runtime/context';
import { type Adoption, publishedBy, standingIn } from './adopt';
import type { Gap } from './gap';

function keepsAllSince({ values }: TopicSettings, time: number): boolean {
  return values['retention.bytes'] === '-1' && Number(values['retention.ms']) > Date.now() - time;
}

/** Reads what a gap needs of the topics, and notes in `missing` exactly what they no longer hold. */
export class GapReader {
  readonly missing: string[];

  constructor(
    private readonly broker: Broker,
    private readonly context: Context,
    private readonly gap: Gap,
  ) {
    this.missing = gap.missing ? [gap.missing] : [];
  }

  /** Compaction may strike while a rebuild reads, so it is not enough that nothing has gone yet. */
  async checkNoneIsCompacted(): Promise<void> {
    const { link, inputTopics, journal, resultTopics } = this.broker;
    const written = resultTopics.filter(
      (topic) =>
        this.gap.unrecordedSince ??
        [...this.gap.wrote.keys()].some((source) => source.startsWith(`${topic}/`)),
    );
    for (const settings of await readTopicSettings(link, [...inputTopics, journal, ...written])) {
      if (isCompacted(settings))
        this.missing.push(`${settings.topic} is compacted, and a rebuild needs cleanup.policy=delete`);
    }
  }

  /** Gives the ends of the inputs. */
  async checkInputs(stored: Positions): Promise<Positions> {
    const { log, inputTopics } = this.broker;
    const inputs = await log.bounds(inputTopics);
    for (const bounds of inputs) {
      const source = sourceOf(bounds);
      const next = stored[source] ?? 0;
      if (bounds.low > next)
        this.missing.push(
          `${source} has lost its messages before offset ${bounds.low}, and is needed from ${next}`,
        );
      await this.checkForHoles({ ...bounds, low: Math.max(bounds.low, next) });
    }
    return Object.fromEntries(inputs.map((bounds) => [sourceOf(bounds), bounds.high]));
  }

  async adoptResults(adoption: Adoption): Promise<void> {
    const { wrote, unrecordedSince, missing } = this.gap;
    const partitions = await this.broker.log.bounds(this.broker.resultTopics);
    if (unrecordedSince !== undefined) await this.checkAllIsKept(partitions, unrecordedSince);
    const readsAll = unrecordedSince !== undefined || missing !== undefined;
    const found = new Map<string, number>();
    for (const bounds of partitions) {
      const first = wrote.get(sourceOf(bounds))?.first ?? Infinity;
      let count = 0;
      for await (const records of this.broker.log.read({
        ...bounds,
        low: Math.max(bounds.low, readsAll ? 0 : first),
      })) {
        const ours = publishedBy(this.context.service.name, records);
        count += ours.filter(({ offset }) => Number(offset) >= first).length;
        await adoption.take(ours.map(standingIn));
      }
      found.set(sourceOf(bounds), count);
    }
    for (const [source, { first, count }] of wrote) {
      const lost = count - (found.get(source) ?? 0);
      if (lost <= 0) continue;
      const { low = 0 } = partitions.find((bounds) => sourceOf(bounds) === source) ?? {};
      const how = low > first ? `its messages before offset ${low}` : 'messages';
      this.missing.push(
        `${source} has lost ${how}, among them ${lost} of the ${count} results written from offset ${first} on`,
      );
    }
  }

  /**
   * With no offsets to go by, a partition that has lost its start must still hold something from before the gap.
   * Where no money is at stake its retention may vouch for it, though that could have been raised since.
   */
  private async checkAllIsKept(partitions: readonly PartitionBounds[], since: number): Promise<void> {
    const paidOn = paymentTopicsOf(this.context.config, this.context.service);
    const vouchedFor = (await readTopicSettings(this.broker.link, this.broker.resultTopics))
      .filter((settings) => !paidOn.includes(settings.topic) && keepsAllSince(settings, since))
      .map(({ topic }) => topic);
    for (const bounds of partitions) {
      await this.checkForHoles(bounds);
      if (bounds.low === 0 || vouchedFor.includes(bounds.topic) || (await this.oldestTimeIn(bounds)) <= since)
        continue;
      this.missing.push(
        `${sourceOf(bounds)} has lost its messages before offset ${bounds.low}, which may include results ` +
          `published since ${new Date(since).toISOString()}`,
      );
    }
  }

  private async oldestTimeIn(bounds: PartitionBounds): Promise<number> {
    for await (const [first] of this.broker.log.read(bounds)) if (first) return Number(first.timestamp);
    return Infinity;
  }

  private async checkForHoles(bounds: PartitionBounds): Promise<void> {
    const removed = await this.broker.log.countRemoved(bounds);
    if (removed > 0)
      this.missing.push(
        `${sourceOf(bounds)} has lost ${removed} records after offset ${bounds.low}, to compaction`,
      );
  }
}
