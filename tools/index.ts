export { missingForKafka } from './kafka/jars';
export { LocalKafka, runKafkaTool } from './kafka/local-kafka';
export * from './service-process';
