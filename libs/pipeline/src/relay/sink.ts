import type { OutgoingBatch, Sent } from './outbox';

/** Another sender has opened the sink, as every replica does when it starts, or the batch took too long. */
export class ShutOutError extends Error {}

/** Where results go. It takes a batch whole or not at all, and remembers the last one that it took. */
export abstract class Sink {
  /** How long a replica may keep the right to send without using it. */
  abstract readonly leaseSeconds: number;

  /** Shuts out every earlier sender for this service, and only then finds the last batch that was taken. */
  abstract open(): Promise<Sent>;

  abstract send(batch: OutgoingBatch): Promise<Sent>;

  abstract close(): Promise<void>;
}
