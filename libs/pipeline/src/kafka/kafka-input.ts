import type { KafkaMessage } from 'kafkajs';
import type { Origin } from '@kessai/contracts';
import type { Unread } from '../ingest/batch';
import type { TopicPartition } from './cluster-link';

/** A record as ingest takes it. Its origin is made only if asked for, as for a dead letter. */
export class KafkaInput implements Unread {
  constructor(
    private readonly place: TopicPartition,
    private readonly message: KafkaMessage,
  ) {}

  get origin(): Origin {
    return { topic: this.place.topic, partition: this.place.partition, offset: this.message.offset };
  }

  get bytes(): Buffer | null {
    return this.message.value;
  }
}
