import {
  appendFileSync,
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { RESULT_TOPICS, type ResultTopic } from '@kessai/contracts';
import { groupBy } from '@kessai/rules';
import { type Cursor, JOURNAL, NOTHING_SENT, type OutgoingBatch } from '../relay/outbox';
import type { Sink } from '../relay/sink';
import { describeError, SetupError } from '../runtime/errors';

/** What the folder's files are known to hold. Replacing it is what commits a batch. */
interface Receipt {
  readonly databaseId: string;
  readonly sent: Record<string, Cursor>;
  readonly bytes: Partial<Record<ResultTopic, number>>;
  /** Some of the database's results are not here, and never will be. */
  isPartial?: true;
}

const RECEIPT = '.kessai-receipt.json';

function receiptIn(folder: string): Receipt | undefined {
  const path = join(folder, RECEIPT);
  return existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as Receipt) : undefined;
}

/** Whether a run's folder lacks results that its database has published. */
export function isPartialFolder(folder: string): boolean {
  return receiptIn(folder)?.isPartial ?? false;
}

/**
 * A file of JSON Lines for each topic. A later run on the same database carries on where the receipt says, so each
 * revision is there once, even after a crash. A run on another database starts the files anew.
 */
export class ResultsFolder {
  private receipt: Receipt = { databaseId: '', sent: {}, bytes: {} };

  constructor(
    private readonly folder: string,
    private readonly durable: boolean,
  ) {}

  /** `forgotten` is, by service, the last batch that the database has sent and cannot send again. */
  open(databaseId: string, forgotten: ReadonlyMap<string, number>): void {
    try {
      mkdirSync(this.folder, { recursive: true });
      const earlier = receiptIn(this.folder);
      this.receipt = earlier?.databaseId === databaseId ? earlier : { databaseId, sent: {}, bytes: {} };
      for (const [service, batch] of forgotten) {
        if (batch > (this.receipt.sent[service] ?? NOTHING_SENT).batch) this.receipt.isPartial = true;
      }
      for (const topic of RESULT_TOPICS) {
        appendFileSync(this.pathOf(topic), '');
        const bytes = Math.min(this.receipt.bytes[topic] ?? 0, statSync(this.pathOf(topic)).size);
        if (bytes < (this.receipt.bytes[topic] ?? 0)) this.receipt.isPartial = true;
        truncateSync(this.pathOf(topic), bytes);
        this.receipt.bytes[topic] = bytes;
      }
      this.commit();
    } catch (error) {
      throw new SetupError(
        `Cannot write results to ${this.folder}: ${describeError(error)}. Choose another folder.`,
      );
    }
  }

  sinkFor(service: string): Sink {
    return {
      leaseSeconds: 0,
      open: () => Promise.resolve(this.receipt.sent[service] ?? NOTHING_SENT),
      send: (batch) => Promise.resolve(this.append(service, batch)),
      close: () => Promise.resolve(),
    };
  }

  private append(service: string, { batch, token, messages }: OutgoingBatch): Cursor {
    for (const [topic, ofTopic] of groupBy(messages, (message) => message.topic)) {
      if (topic === JOURNAL) continue;
      const lines = Buffer.from(ofTopic.map(({ body }) => `${body}\n`).join(''));
      this.write(this.pathOf(topic), 'a', lines);
      this.receipt.bytes[topic] = (this.receipt.bytes[topic] ?? 0) + lines.length;
    }
    this.receipt.sent[service] = { batch, token };
    this.commit();
    return { batch, token };
  }

  private commit(): void {
    const path = join(this.folder, RECEIPT);
    this.write(`${path}.new`, 'w', JSON.stringify(this.receipt));
    renameSync(`${path}.new`, path);
  }

  private write(path: string, mode: 'a' | 'w', content: Buffer | string): void {
    const file = openSync(path, mode);
    try {
      writeFileSync(file, content);
      if (this.durable) fsyncSync(file);
    } finally {
      closeSync(file);
    }
  }

  private pathOf(topic: ResultTopic): string {
    return join(this.folder, `${topic}.jsonl`);
  }
}
