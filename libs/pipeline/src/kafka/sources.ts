import { Inject, Injectable } from '@nestjs/common';
import { Database } from '../database/database';
import type { Positions } from '../database/entities';
import { Ingestor } from '../ingest/ingestor';
import { storedOffsets } from '../ingest/offsets';
import { SetupError } from '../runtime/errors';
import { Broker } from './broker';
import { sourceOf } from './cluster-link';
import type { PartitionBounds } from './log-reader';

/** Holds a service's stored offsets against what its input partitions hold. */
@Injectable()
export class Sources {
  constructor(
    @Inject(Broker) private readonly broker: Broker,
    @Inject(Database) private readonly database: Database,
    @Inject(Ingestor) private readonly ingestor: Ingestor,
  ) {}

  /** The next offset to read from each source. */
  async positions(): Promise<Positions> {
    const sources = await this.survey();
    return Object.fromEntries(sources.map((source) => [sourceOf(source), source.next]));
  }

  /** How far each input partition reaches now. */
  async inputEnds(): Promise<Positions> {
    const inputs = (await this.survey()).filter(({ topic }) => topic !== this.broker.clockTopic);
    return Object.fromEntries(inputs.map((source) => [sourceOf(source), source.high]));
  }

  /** Each partition's bounds and its next offset to read, moved past anything deleted with an alert. */
  async survey(patience?: number): Promise<(PartitionBounds & { next: number })[]> {
    // In this order: an offset read after the bounds could rightly be beyond them.
    const stored = await storedOffsets(this.database);
    const partitions = await this.broker.log.bounds(
      [...this.broker.inputTopics, this.broker.clockTopic],
      patience,
    );
    const sources: (PartitionBounds & { next: number })[] = [];
    for (const bounds of partitions) {
      const source = sourceOf(bounds);
      const next = stored[source] ?? 0;
      if (next > bounds.high) {
        throw new SetupError(
          `${source} ends at offset ${bounds.high}, but this database has read it to ${next}. ` +
            'The topic was made anew, or this is another cluster: use the Kafka that this database belongs to.',
        );
      }
      if (next < bounds.low) await this.ingestor.skipLost(source, bounds.low);
      sources.push({ ...bounds, next: Math.max(next, bounds.low) });
    }
    return sources;
  }
}
