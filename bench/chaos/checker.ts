import { setTimeout as sleep } from 'node:timers/promises';
import { SERVICE_NAMES } from '@kessai/cli';
import { RESULT_TOPICS } from '@kessai/contracts';
import { type KafkaRecord, type Offsets, type Steward, waitFor } from '@kessai/tools';
import { Turns } from './turns';
import type { Published } from './verdict';

const journalOf = (service: string): string => `${service}-service-journal`;

export const WRITTEN_TOPICS = [...RESULT_TOPICS, ...SERVICE_NAMES.map(journalOf)];

const PAUSE_MILLISECONDS = 1_000;

export interface Batch {
  readonly batch: number;
  readonly token: string;
}

/** Kafka's own Java consumer on all that the services write, from start to end of a round. It drops no record. */
export class Checker {
  readonly published: Published[] = [];
  private readonly lastBatches = new Map<string, Batch>();
  private readonly lastOffsets = new Map<string, number>();
  private readonly turns = new Turns();
  private positions: Offsets = {};

  constructor(private readonly steward: Steward) {}

  /** The last that it has read in the service's journal. */
  lastBatchOf(service: string): Batch {
    return this.lastBatches.get(journalOf(service)) ?? { batch: 0, token: '' };
  }

  async keepReading(until: AbortSignal): Promise<void> {
    while (await sleep(PAUSE_MILLISECONDS, true, { signal: until }).catch(() => false)) await this.read();
  }

  /** Reads to where the topics end now, waiting for any transaction that is open there, and gives those ends. */
  async catchUp(): Promise<Offsets> {
    const ends = await this.steward.ends(WRITTEN_TOPICS);
    const unread = (): string[] =>
      Object.keys(ends).filter((name) => (this.positions[name] ?? 0) < (ends[name] ?? 0));
    await waitFor(
      () => `the checker to read ${unread().join(', ')}`,
      async () => (await this.read(), unread().length === 0),
    );
    return ends;
  }

  private read(): Promise<void> {
    return this.turns.take(async () => {
      const { records, positions } = await this.steward.readOn('checker', WRITTEN_TOPICS, PAUSE_MILLISECONDS);
      for (const record of records) this.take(record);
      this.positions = { ...this.positions, ...positions };
    });
  }

  private take({ topic, partition, offset, value }: KafkaRecord): void {
    const name = `${topic}/${partition}`;
    if (offset <= (this.lastOffsets.get(name) ?? -1))
      throw new Error(`The checker read ${name} at ${offset} again.`);
    this.lastOffsets.set(name, offset);
    const body = JSON.parse(value ?? '') as Published & Batch;
    if (!topic.endsWith('-journal')) this.published.push(body);
    else if (body.type === 'batch') this.lastBatches.set(topic, body);
  }
}
