// Starts Kafka and PostgreSQL, runs Jest with the given arguments, and stops them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { EmbeddedPostgres } from '@kessai/pipeline';
import { missingForFirstRelease } from './first-release';
import { missingForKafka } from './kafka/jars';
import { LocalKafka } from './kafka/local-kafka';

async function main(): Promise<number> {
  const missing = missingForKafka();
  const skipped = process.env.KAFKA_BROKERS ? "tests that run Kafka's own programs" : 'Kafka tests';
  const history = missingForFirstRelease();
  const notice = [
    missing && `The ${skipped} are skipped: they need ${missing}.`,
    history && `The tests that run the first release are skipped: they need ${history}.`,
  ]
    .filter(Boolean)
    .join(' ');
  if (notice && process.env.CI === 'true') {
    console.error(`${notice} With CI=true that is a failure.`);
    return 1;
  }

  const [kafka, postgres] = await Promise.all([
    missing || process.env.KAFKA_BROKERS ? undefined : LocalKafka.start(),
    EmbeddedPostgres.start(),
  ]);
  try {
    const env = {
      ...process.env,
      ...(kafka && { KAFKA_BROKERS: kafka.brokers }),
      TEST_DATABASE_URL: postgres.url,
    };
    const jest = spawn(process.execPath, [require.resolve('jest/bin/jest'), ...process.argv.slice(2)], {
      env,
      stdio: 'inherit',
    });
    const [status] = (await once(jest, 'exit')) as [number | null];
    if (notice) console.error(`\n${notice}`);
    return status ?? 1;
  } finally {
    await Promise.all([kafka?.stop(), postgres.stop()]);
  }
}

void main().then((status) => (process.exitCode = status));
