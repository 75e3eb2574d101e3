// Runs Kafka, PostgreSQL and the services on loopback until Ctrl-C. Nothing is kept.
import { parseArgs } from 'node:util';
import { SERVICE_NAMES } from '@kessai/cli';
import { describeError, EmbeddedPostgres, stopSignal, whenAborted } from '@kessai/pipeline';
import { LocalKafka, ServiceProcess } from '@kessai/tools';

function announce(brokers: string, databaseUrl: string, services: readonly ServiceProcess[]): void {
  console.log(`
Kessai is running. Ctrl-C stops it and discards its data.

  KAFKA_BROKERS=${brokers}
  DATABASE_URL=${databaseUrl}

${services.map(({ name, url }) => `  ${name.padEnd(12)} ${url}/health/ready`).join('\n')}

In another terminal:

  export KAFKA_BROKERS=${brokers}
  npx kessai publish examples/fortnight
  npx kessai report --kafka
`);
}

function readOptions(): { port: number; brokers: number } {
  const { values } = parseArgs({
    options: { 'kafka-port': { type: 'string', default: '9092' }, brokers: { type: 'string', default: '1' } },
  });
  if (!/^[1-5]$/.test(values.brokers)) throw new Error('--brokers must be a whole number from 1 to 5.');
  return { port: Number(values['kafka-port']), brokers: Number(values.brokers) };
}

async function main(): Promise<void> {
  const stop = stopSignal();
  const started: { stop(): Promise<unknown> }[] = [];
  try {
    const kafka = await LocalKafka.start(readOptions());
    started.push(kafka);
    const postgres = await EmbeddedPostgres.start({ durable: true });
    started.push(postgres);
    if (stop.aborted) return;

    const environment = {
      KAFKA_BROKERS: kafka.brokers,
      DATABASE_URL: postgres.url,
      KESSAI_SIMULATED_CLOCK: 'true',
    };
    const showTrouble = (line: string): void => void (line.includes('"level":"info"') || console.error(line));
    const services = SERVICE_NAMES.map((name) => new ServiceProcess(name, environment, showTrouble));
    // Ctrl-C reaches them from the terminal too, as SIGINT; SIGTERM on top of that does not cut their drain short.
    started.push({ stop: () => Promise.all(services.map((service) => service.stop())) });
    await Promise.all(services.map((service) => service.ready()));
    announce(kafka.brokers, postgres.url, services);
    await Promise.race([whenAborted(stop), ...services.map(({ exited }) => exited)]);
    if (!stop.aborted) throw new Error('A service has stopped.');
  } catch (error) {
    if (stop.aborted) return;
    console.error(describeError(error));
    if (/already in use/.test(describeError(error)))
      console.error('Choose another port: npm run stack -- --kafka-port 19092');
    process.exitCode = 2;
  } finally {
    for (const part of started.reverse()) await part.stop();
  }
}

void main();
