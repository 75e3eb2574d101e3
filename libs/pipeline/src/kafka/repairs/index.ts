import { repairCodecs } from './codecs';
import { repairConnections } from './connections';
import { repairConsumer } from './consumer';
import { repairFetching } from './fetching';
import { repairMetadata } from './metadata';
import { repairProducing } from './producing';

let repaired = false;

/**
 * kafkajs is no longer maintained. These repairs are made at run time, so that they reach every installed copy,
 * and package.json pins the one version whose insides they know.
 */
export function repairKafkajs(): void {
  if (repaired) return;
  repaired = true;
  repairConnections();
  repairMetadata();
  repairFetching();
  repairProducing();
  repairCodecs();
  repairConsumer();
}
