export { firstRelease, missingForFirstRelease } from './first-release';
export { missingForKafka } from './kafka/jars';
export { runKafkaTool } from './kafka/java';
export type { KafkaNode } from './kafka/kafka-node';
export { LocalKafka } from './kafka/local-kafka';
export { LOSABLE_REQUESTS, type LosableRequest, type Loss, LossyProxy } from './kafka/lossy-proxy';
export type { KafkaRecord, Offsets, Partition, Reading, Steward } from './kafka/steward';
export * from './service-process';
export { waitFor } from './wait-for';
