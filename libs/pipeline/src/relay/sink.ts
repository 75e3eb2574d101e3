import type { Cursor, OutgoingBatch } from './outbox';

/** Where results go. It takes a batch whole or not at all, and remembers the last one that it took. */
export abstract class Sink {
  /** How long a replica may keep the right to send without using it. */
  abstract readonly leaseSeconds: number;

  /** Shuts out every earlier sender for this service, and only then finds the last batch that was taken. */
  abstract open(): Promise<Cursor>;

  abstract send(batch: OutgoingBatch): Promise<void>;

  abstract close(): Promise<void>;
}
