import type { Consumer, TopicPartitionOffset } from 'kafkajs';
import { sourceOf } from './cluster-link';

const COMMIT_EVERY_MILLISECONDS = 1_000;

/**
 * Copies stored offsets to the consumer group, so that other tools show the true lag. Nothing rests on them, so
 * they are committed once a second, and not in the way of each batch.
 */
export class GroupOffsets {
  private readonly uncommitted = new Map<string, TopicPartitionOffset>();
  private readonly timer = setInterval(() => void this.commit(), COMMIT_EVERY_MILLISECONDS);
  private isCommitting = false;

  constructor(private readonly consumer: Consumer) {}

  reached(topic: string, partition: number, next: number): void {
    this.uncommitted.set(sourceOf({ topic, partition }), { topic, partition, offset: String(next) });
  }

  /** After a rebalance the partitions may be another replica's. */
  forget(): void {
    this.uncommitted.clear();
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.commit();
  }

  private async commit(): Promise<void> {
    if (this.isCommitting || this.uncommitted.size === 0) return;
    this.isCommitting = true;
    const offsets = [...this.uncommitted];
    try {
      await this.consumer.commitOffsets(offsets.map(([, offset]) => offset));
      for (const [source, offset] of offsets)
        if (this.uncommitted.get(source) === offset) this.uncommitted.delete(source);
    } catch {
      // They stay for the next attempt. Whatever is wrong, the consumer's own fetches and heartbeats report it.
    } finally {
      this.isCommitting = false;
    }
  }
}
