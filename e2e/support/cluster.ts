import { FIRST_RESULT_TOPICS, type Result } from '@kessai/contracts';
import { schemaOf } from '@kessai/pipeline';
import { DIST, firstRelease, type KafkaRecord, type LocalKafka } from '@kessai/tools';
import { query } from './database';
import type { Deployment } from './deployment';

/** The client ids of the services and of the commands, for the proxy's snares. */
export const SERVICES = /-service$/;
export const COMMANDS = /^kessai$/;

/** This build or, to see the tests fail, the one that `TEST_BUILD=first-release` asks for. */
export function buildUnderTest(): Promise<string> {
  return process.env.TEST_BUILD === 'first-release' ? firstRelease() : Promise.resolve(DIST);
}

/** Every committed record of the topics, doubles and all, as Kafka's own Java consumer reads them. */
export function rawRecords(
  kafka: LocalKafka,
  deployment: Deployment,
  topics: readonly string[] = FIRST_RESULT_TOPICS,
): Promise<KafkaRecord[]> {
  return kafka.steward.read(topics.map((topic) => deployment.named(topic)));
}

/** By id, since the consumer takes partitions in any order. Those of one id are as they lie. */
export async function rawResults(kafka: LocalKafka, deployment: Deployment): Promise<Result[]> {
  return (await rawRecords(kafka, deployment))
    .map(({ value }) => JSON.parse(value ?? '') as Result)
    .sort((first, second) => first.id.localeCompare(second.id));
}

export interface Damage {
  /** Each as `id r2`, sorted. */
  readonly lost: string[];
  /** Once for each record too many. */
  readonly doubled: string[];
}

export const NO_DAMAGE: Damage = { lost: [], doubled: [] };

/** Holds the records on the result topics against the revisions that a service's database has made. */
export async function damageTo(kafka: LocalKafka, deployment: Deployment, service: string): Promise<Damage> {
  const made = await query<{ name: string }>(
    deployment.environment.DATABASE_URL ?? '',
    `SELECT id || ' r' || generate_series(1, revision) AS name FROM ${schemaOf(service)}.results`,
  );
  const unseen = new Set(made.map(({ name }) => name));
  const read = (await rawResults(kafka, deployment)).map(({ id, revision }) => `${id} r${revision}`);
  const doubled = read.filter((name) => !unseen.delete(name));
  return { lost: [...unseen].sort(), doubled: doubled.sort() };
}

/** What accounting has booked as delay compensation if it adds up every delta that it reads. */
export function booked(results: readonly Result[]): bigint {
  return results.reduce(
    (yen, each) =>
      each.type === 'payment' && each.kind === 'delay-compensation' ? yen + BigInt(each.delta) : yen,
    0n,
  );
}
