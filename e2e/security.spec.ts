import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AclOperationTypes, AclPermissionTypes, AclResourceTypes, ResourcePatternTypes } from 'kafkajs';
import { RESULT_TOPICS } from '@kessai/contracts';
import { EmbeddedPostgres, freePort } from '@kessai/pipeline';
import { LocalKafka, missingForKafka } from '@kessai/tools';
import { Scratch } from './support/command';
import { query } from './support/database';
import { Deployment } from './support/deployment';
import { compensations, price, status, STOCK, tick } from './support/messages';

const KAFKA_PASSWORD = 'kafka-secret-4711';

(missingForKafka() ? describe.skip : describe)('TLS and SASL', () => {
  const scratch = new Scratch();
  const [key, certificate, bundle] = ['key.pem', 'certificate.pem', 'bundle.pem'].map((name) =>
    join(scratch.folder, name),
  ) as [string, string, string];
  let kafka: LocalKafka;
  let postgres: EmbeddedPostgres;
  let deployment: Deployment;

  beforeAll(async () => {
    const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost,IP:127.0.0.1'];
    execFileSync(
      'openssl',
      [
        'req',
        '-x509',
        '-newkey',
        'rsa:2048',
        '-nodes',
        '-days',
        '2',
        ...subject,
        '-keyout',
        key,
        '-out',
        certificate,
      ],
      { stdio: 'ignore' },
    );
    writeFileSync(bundle, readFileSync(key, 'utf8') + readFileSync(certificate, 'utf8'));
    chmodSync(scratch.folder, 0o711);
    chmodSync(key, 0o600);
    if (process.getuid?.() === 0) chownSync(key, 65_534, 65_534);

    const secure = await freePort();
    [kafka, postgres] = await Promise.all([
      LocalKafka.start({
        settings: ({ broker, controller }) => ({
          listeners: `PLAINTEXT://127.0.0.1:${broker},SASL_SSL://127.0.0.1:${secure},CONTROLLER://127.0.0.1:${controller}`,
          'listener.security.protocol.map': 'PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT',
          'authorizer.class.name': 'org.apache.kafka.metadata.authorizer.StandardAuthorizer',
          'super.users': 'User:ANONYMOUS;User:operator',
          'ssl.keystore.type': 'PEM',
          'ssl.keystore.location': bundle,
          'sasl.enabled.mechanisms': 'PLAIN',
          'listener.name.sasl_ssl.plain.sasl.jaas.config': `org.apache.kafka.common.security.plain.PlainLoginModule required user_operator="${KAFKA_PASSWORD}" user_fails="${KAFKA_PASSWORD}";`,
        }),
      }),
      EmbeddedPostgres.start({ settings: { ssl: 'on', ssl_key_file: key, ssl_cert_file: certificate } }),
    ]);
    deployment = await Deployment.create({
      KAFKA_BROKERS: `127.0.0.1:${secure}`,
      KAFKA_TLS: 'true',
      KAFKA_TLS_CA_FILE: certificate,
      KAFKA_SASL_MECHANISM: 'plain',
      KAFKA_SASL_USERNAME: 'operator',
      KAFKA_SASL_PASSWORD: KAFKA_PASSWORD,
      DATABASE_URL: postgres.url.replace('sslmode=disable', `sslmode=verify-full&sslrootcert=${certificate}`),
      KESSAI_LOG_LEVEL: 'debug',
    });
  });
  afterAll(async () => {
    await deployment?.close();
    await Promise.all([kafka?.stop(), postgres?.stop()]);
    scratch.remove();
  });

  const expectNoSecretIn = (log: string[]) => {
    for (const secret of [KAFKA_PASSWORD, new URL(postgres.url).password])
      expect(log.join('\n')).not.toContain(secret);
  };

  /** The rights that docs/security.md lists for a service. */
  function grantServiceRights() {
    const { READ, WRITE, DESCRIBE, CREATE } = AclOperationTypes;
    const { TOPIC, GROUP, TRANSACTIONAL_ID } = AclResourceTypes;
    const allow = (operation: number, resourceType: number, name: string) => ({
      ...{
        principal: 'User:fails',
        host: '*',
        permissionType: AclPermissionTypes.ALLOW,
        operation,
        resourceType,
      },
      resourceName: deployment.named(name),
      resourcePatternType: name === '' ? ResourcePatternTypes.PREFIXED : ResourcePatternTypes.LITERAL,
    });
    const written = [...RESULT_TOPICS, 'fails-service-journal'];
    const read = ['reference-data', 'price-feed', 'settlement-status', 'business-clock', ...written];
    const acl = [
      allow(DESCRIBE, TOPIC, ''),
      allow(CREATE, TOPIC, ''),
      ...read.map((topic) => allow(READ, TOPIC, topic)),
      ...written.map((topic) => allow(WRITE, TOPIC, topic)),
      allow(READ, GROUP, 'fails-service'),
      allow(WRITE, TRANSACTIONAL_ID, 'fails-service'),
    ];
    return deployment.admin((admin) => admin.createAcls({ acl }));
  }

  it('carry a fail to its payment with only the documented rights, and the JSON log holds no secret', async () => {
    await grantServiceRights();
    const fails = await deployment.start('fails', { KAFKA_SASL_USERNAME: 'fails' });
    await deployment.send(STOCK, status('D1'), price('2026-06-01', '1000'));
    await deployment.send(tick('2026-06-01T18:00'));
    await fails.settled();

    expect(compensations(await deployment.published())).toEqual(['D1 2026-06-01 r1 400 400']);
    const connections = `SELECT DISTINCT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE application_name = 'kessai-fails'`;
    expect(await query(postgres.url, connections)).toEqual([{ ssl: true }]);
    expect(await fails.stop()).toBe(0);
    expectNoSecretIn(fails.log);
    for (const line of fails.log.filter((text) => !text.includes('(node:') && !text.includes('--trace-')))
      expect(JSON.parse(line)).toHaveProperty('level');
  });

  it.each([
    [
      'a wrong Kafka password',
      () => ({ KAFKA_SASL_PASSWORD: `${KAFKA_PASSWORD}x` }),
      /Cannot use Kafka: .*[Aa]uthentication failed/,
    ],
    ['a broker that it cannot verify', () => ({ KAFKA_TLS_CA_FILE: '' }), /Cannot use Kafka: .*self.signed/],
    [
      'a database that it cannot verify',
      () => ({ DATABASE_URL: postgres.url.replace('disable', 'verify-full') }),
      /Cannot open the database: self.signed/,
    ],
  ])('stop a service at %s', async (_name, environment, cause) => {
    const fails = deployment.launch('fails', environment());
    expect(await fails.exited).toBe(2);
    expect(fails.log.join('\n')).toMatch(cause);
    expectNoSecretIn(fails.log);
  });
});
