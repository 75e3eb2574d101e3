import { execFileSync, spawnSync } from 'node:child_process';
import { parse } from 'yaml';
import { SERVICE_NAMES } from '@kessai/cli';
import { readConfig } from '@kessai/pipeline';
import { ROOT } from './support/command';

// `config` reads the file and needs no Docker engine.
const COMMANDS = ['docker compose', 'docker-compose'].filter(
  (command) => spawnSync(`${command} version`, { shell: true }).status === 0,
);

if (COMMANDS.length === 0) {
  const notice = 'Neither docker compose nor docker-compose is installed';
  if (process.env.CI === 'true') throw new Error(`${notice}, and CI must not skip their tests.`);
  process.stderr.write(`${notice}, so docker-compose.yml is not checked.\n`);
}

function servicesAsReadBy(command: string, variables = {}): Record<string, any> {
  const [program, ...args] = command.split(' ');
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, ...variables };
  return parse(execFileSync(program!, [...args, 'config'], { cwd: ROOT, env, encoding: 'utf8' })).services;
}

(COMMANDS.length > 0 ? describe : describe.skip).each(COMMANDS.length > 0 ? COMMANDS : ['Compose'])(
  'docker-compose.yml, as %s reads it',
  (command) => {
    let services: Record<string, any>;
    beforeAll(() => void (services = servicesAsReadBy(command)));

    it('publishes Kafka, PostgreSQL and Kafka UI, on loopback only', () => {
      const hosts = Object.values(services)
        .flatMap(({ ports = [] }) => ports)
        .map((port) => port.host_ip ?? String(port).split(':')[0]);
      expect(hosts).toEqual(['127.0.0.1', '127.0.0.1', '127.0.0.1']);
    });

    it.each(SERVICE_NAMES)('lets %s scale, restart and drain, on settings that it accepts', (name) => {
      const service = services[name];
      expect(service).toMatchObject({ command: ['serve', name], restart: 'unless-stopped' });
      expect([service.ports, service.container_name]).toEqual([undefined, undefined]);
      expect(parseInt(service.stop_grace_period)).toBeGreaterThan(20);
      const config = readConfig({ ...service.environment, KESSAI_KEEP_MONTHS: '3' });
      expect(JSON.stringify(service.volumes)).toContain(config.KESSAI_ARCHIVE);
      expect(Object.keys(config)).toEqual(expect.arrayContaining(Object.keys(service.environment)));
      expect(config.KESSAI_SIMULATED_CLOCK).toBe(false);
      expect(services.kafka.environment.KAFKA_ADVERTISED_LISTENERS).toContain(`//${config.KAFKA_BROKERS},`);
    });

    it("keeps Kafka's log on its volume", () => {
      const { volumes, environment } = services.kafka;
      expect(volumes.map((volume) => volume.target ?? volume.split(':')[1])).toEqual([
        environment.KAFKA_LOG_DIRS,
      ]);
    });

    it('takes a simulated clock and another port from the environment', () => {
      const { fails, kafka } = servicesAsReadBy(command, {
        KESSAI_SIMULATED_CLOCK: 'true',
        KAFKA_PORT: '29092',
      });
      expect(readConfig(fails.environment).KESSAI_SIMULATED_CLOCK).toBe(true);
      expect(kafka.environment.KAFKA_ADVERTISED_LISTENERS).toContain('HOST://127.0.0.1:29092');
      expect(JSON.stringify(kafka.ports)).toContain('29092');
    });
  },
);
