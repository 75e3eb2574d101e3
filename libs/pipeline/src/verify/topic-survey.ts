import { type Result, topicOf } from '@kessai/contracts';
import type { IsoDate } from '@kessai/rules';
import type { Broker } from '../kafka/broker';
import { sourceOf } from '../kafka/cluster-link';
import { OpenTransactionError, type PartitionBounds, type Reading } from '../kafka/log-reader';
import { partitionOfKey } from '../kafka/partitioner';
import { topicName } from '../kafka/topics';
import { publishedBy } from '../recovery/adopt';
import type { Context } from '../runtime/context';
import { type Retained, type Sighting, sightingOf } from './judge';

export type Sighted = Sighting & { readonly id: string; readonly date: IsoDate };

/** Reads every record that one service has on the result topics, raw: doubles and aborted ones too. */
export class TopicSurvey {
  /** The partitions on which a transaction stayed open, and where. */
  readonly held = new Map<string, OpenTransactionError>();
  private readonly readTo = new Map<string, number>();
  private readonly firstPostedOn = new Map<string, IsoDate>();
  private readonly cut = new Set<string>();
  /** By partition: how many of the offsets that were read held nothing. */
  private readonly holes = new Map<string, number>();

  constructor(
    private readonly context: Context,
    private readonly broker: Broker,
    private readonly patience: number,
  ) {}

  /** What has come since the last reading. */
  async *readOn(): AsyncGenerator<Sighted[]> {
    const { log, resultTopics } = this.broker;
    for (const bounds of await log.bounds(resultTopics)) {
      const source = sourceOf(bounds);
      if (this.held.has(source)) continue;
      const low = Math.max(bounds.low, this.readTo.get(source) ?? 0);
      this.countHoles(source, bounds.high - low);
      try {
        yield* this.read({ ...bounds, low }, { patience: this.patience });
      } catch (error) {
        if (!(error instanceof OpenTransactionError)) throw error;
        this.held.set(source, error);
        yield* this.read({ ...bounds, low: error.offset }, { uncommitted: true });
      }
      this.readTo.set(source, bounds.high);
    }
    // Afterwards, since retention may have overtaken the reading.
    for (const bounds of await log.bounds(resultTopics)) if (bounds.low > 0) this.cut.add(sourceOf(bounds));
  }

  retainedFor(result: Result): Retained {
    const topic = topicName(this.context.config, topicOf(result));
    const partition = partitionOfKey(result.id, this.broker.link.partitionsOf(topic).length);
    const source = sourceOf({ topic, partition });
    const hasHoles = Boolean(this.holes.get(source));
    return { isWhole: !this.cut.has(source), hasHoles, since: this.firstPostedOn.get(source) };
  }

  private countHoles(source: string, change: number): void {
    this.holes.set(source, (this.holes.get(source) ?? 0) + change);
  }

  private async *read(bounds: PartitionBounds, reading: Reading): AsyncGenerator<Sighted[]> {
    const source = sourceOf(bounds);
    for await (const records of this.broker.log.scan(bounds, reading)) {
      this.countHoles(source, -records.length);
      yield publishedBy(this.context.service.name, records).map(({ value, isAborted }) => {
        const result = JSON.parse(String(value)) as Result;
        if (result.type === 'payment' && !this.firstPostedOn.has(source))
          this.firstPostedOn.set(source, result.postedOn);
        return {
          id: result.id,
          date: result.date,
          ...sightingOf(result, isAborted || reading.uncommitted ? 'uncommitted' : 'committed'),
        };
      });
    }
  }
}
