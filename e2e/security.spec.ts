import tls from 'node:tls';
import { AclOperationTypes, AclPermissionTypes, AclResourceTypes, ResourcePatternTypes } from 'kafkajs';
import { SERVICES } from '@kessai/cli';
import { FIRST_RESULT_TOPICS, FIRST_TOPICS } from '@kessai/contracts';
import type { Service } from '@kessai/engine';
import { createKafka, createLogger, EmbeddedPostgres, readConfig } from '@kessai/pipeline';
import { missingForKafka, type ServiceProcess, waitFor } from '@kessai/tools';
import { type Identity, selfSigned } from './support/certificates';
import { kessai, Scratch, startKessai } from './support/command';
import { query } from './support/database';
import { Deployment } from './support/deployment';
import { Issuer } from './support/issuer';
import { compensations, price, status, STOCK, tick } from './support/messages';
import { expectFailCharged, refusalOf } from './support/one-fail';
import { KAFKA_PASSWORD, type SecureKafka, startSecureKafka } from './support/secure-kafka';

type Environment = Record<string, string>;

/** The rights that docs/security.md lists for some of the first release's services, which name no later topic. */
function grantServiceRights(deployment: Deployment, services: readonly Service[]) {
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
    resourcePatternType: ResourcePatternTypes.LITERAL,
  });
  const journals = services.map(({ name }) => `${name}-service-journal`);
  const written = [...FIRST_RESULT_TOPICS, ...journals];
  const read = [...new Set(services.flatMap(({ topics }) => topics)), 'business-clock', ...written];
  const acl = [
    ...[...FIRST_TOPICS, ...journals].flatMap((topic) => [
      allow(DESCRIBE, TOPIC, topic),
      allow(CREATE, TOPIC, topic),
    ]),
    ...read.map((topic) => allow(READ, TOPIC, topic)),
    ...written.map((topic) => allow(WRITE, TOPIC, topic)),
    ...services.flatMap(({ name }) => [
      allow(READ, GROUP, `${name}-service`),
      allow(WRITE, TRANSACTIONAL_ID, `${name}-service`),
    ]),
  ];
  return deployment.admin((admin) => admin.createAcls({ acl }));
}

(missingForKafka() ? describe.skip : describe)('TLS and SASL', () => {
  const scratch = new Scratch();
  const deployments: Deployment[] = [];
  let [server, client]: Identity[] = [];
  let issuer: Issuer;
  let broker: SecureKafka;
  let postgres: EmbeddedPostgres;

  const overTls = (address: string) => ({
    KAFKA_BROKERS: address,
    KAFKA_TLS: 'true',
    KAFKA_TLS_CA_FILE: server.certificate,
  });
  const byPassword = (mechanism: string, password = KAFKA_PASSWORD) => ({
    ...overTls(broker.sasl),
    KAFKA_SASL_MECHANISM: mechanism,
    KAFKA_SASL_USERNAME: 'operator',
    KAFKA_SASL_PASSWORD: password,
  });
  const byCertificate = ({ key, certificate }: Identity) => ({
    ...overTls(broker.mutualTls),
    KAFKA_TLS_CERT_FILE: certificate,
    KAFKA_TLS_KEY_FILE: key,
  });
  const byToken = (id: string, secret = Issuer.SECRET) => ({
    ...overTls(broker.sasl),
    KAFKA_SASL_MECHANISM: 'oauthbearer',
    KAFKA_OAUTH_TOKEN_URL: `${issuer.url}/token`,
    KAFKA_OAUTH_CLIENT_ID: id,
    KAFKA_OAUTH_CLIENT_SECRET: secret,
  });
  const database = (parameters: string) => ({
    DATABASE_URL: postgres.url.replace('sslmode=disable', parameters),
  });

  async function deploy(environment: Environment): Promise<Deployment> {
    const deployment = await Deployment.create({
      KESSAI_LOG_LEVEL: 'debug',
      KESSAI_TOPIC_PARTITIONS: '1',
      ...environment,
    });
    deployments.push(deployment);
    return deployment;
  }

  function expectCleanLog({ log }: ServiceProcess): void {
    const tokens = issuer.grants.map(({ token }) => token);
    for (const secret of [
      KAFKA_PASSWORD,
      new URL(postgres.url).password,
      Issuer.SECRET,
      'PRIVATE KEY',
      ...tokens,
    ])
      expect(log.join('\n')).not.toContain(secret);
    expect(log.filter((line) => !line.startsWith('{"level":'))).toEqual([]);
  }

  beforeAll(async () => {
    [server, client] = [selfSigned(scratch, 'localhost'), selfSigned(scratch, 'operator')];
    issuer = await Issuer.start();
    [broker, postgres] = await Promise.all([
      startSecureKafka(scratch, { server, client, issuer: issuer.url }),
      EmbeddedPostgres.start({
        settings: { ssl: 'on', ssl_key_file: server.key, ssl_cert_file: server.certificate },
      }),
    ]);
  });
  afterAll(async () => {
    await Promise.all(deployments.map((deployment) => deployment.close()));
    await Promise.all([broker?.kafka.stop(), postgres?.stop()]);
    issuer?.stop();
    scratch.remove();
  });

  it('carry a fail to its payment with only the documented rights', async () => {
    const deployment = await deploy({
      ...byPassword('plain'),
      ...database(`sslmode=require&sslrootcert=${server.certificate}`),
    });
    await grantServiceRights(
      deployment,
      SERVICES.filter(({ name }) => name === 'fails'),
    );
    const fails = await deployment.start('fails', { KAFKA_SASL_USERNAME: 'fails' });
    await expectFailCharged(deployment, fails);

    const connections = `SELECT DISTINCT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE application_name = 'kessai-fails'`;
    expect(await query(postgres.url, connections)).toEqual([{ ssl: true }]);
    expect(await fails.stop()).toBe(0);
    expectCleanLog(fails);
  });

  it('leave a later service, and its results, out of what the rights of the first release run', async () => {
    const deployment = await deploy(byPassword('plain'));
    await grantServiceRights(
      deployment,
      SERVICES.filter(({ startsFrom }) => startsFrom === undefined),
    );
    const env = { ...deployment.environment, KAFKA_SASL_USERNAME: 'fails', KESSAI_HTTP_PORT: '0' };
    const { child, finished } = startKessai(['serve', 'all'], { env });
    try {
      await deployment.send(STOCK, status('D1'), price('2026-06-01', '1000'));
      await deployment.send(tick('2026-06-01T18:00'));
      await waitFor('the charge', async () => {
        if (child.exitCode !== null) throw new Error(JSON.stringify(await finished));
        return compensations(await deployment.published()).length > 0;
      });
      expect(await kessai(['payments', '--kafka'], { env })).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('delay-compensation'),
        stderr: expect.stringContaining('clearing-results are left out'),
      });
    } finally {
      child.kill();
    }
    expect(await finished).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('clearing is left out, for want of rights'),
    });
  });

  it.each([
    ['SCRAM-SHA-256', () => byPassword('scram-sha-256')],
    ['SCRAM-SHA-512', () => byPassword('scram-sha-512')],
    ['a client certificate', () => byCertificate(client)],
  ])('carry a fail to its payment with %s', async (_name, environment) => {
    const deployment = await deploy(environment());
    const fails = await deployment.start('fails');
    await expectFailCharged(deployment, fails);
    expect(await fails.stop()).toBe(0);
    expectCleanLog(fails);
  });

  it('ask for one token, with its scope, for all the connections of a client', async () => {
    const extras = {
      KAFKA_OAUTH_SCOPE: 'kafka write',
      KAFKA_OAUTH_EXTENSIONS: 'logicalCluster=lkc-1, pool=a=b',
    };
    const deployment = await deploy({ ...byToken('operator'), ...extras });
    await Promise.all([1, 2, 3].map(() => deployment.admin((admin) => admin.listTopics())));
    await deployment.admin((admin) => admin.listTopics());
    expect(issuer.grantsTo('operator')).toMatchObject([{ scope: 'kafka write' }]);
  });

  // This mostly waits for tokens to expire, so it runs beside the refusals.
  it.concurrent(
    'outlive their tokens, on the same connection and through a fault of the issuer',
    async () => {
      // kafkajs authenticates again ten seconds before the end.
      for (const id of ['renewing', 'watching']) issuer.lifeSeconds.set(id, 13);
      const deployment = await deploy(byToken('renewing'));
      const starting = deployment.start('fails');
      const sockets = jest.spyOn(tls, 'connect');
      const admin = createKafka(readConfig(byToken('watching')), 'test', createLogger('silent')).admin();
      await admin.connect();
      await admin.listTopics();
      const opened = sockets.mock.calls.length;
      const fails = await starting;
      issuer.outages.set('renewing', 2);

      const { expiresAt } = issuer.grants.findLast((grant) => issuer.lifeSeconds.has(grant.client))!;
      await waitFor('every token so far to expire', () =>
        admin.listTopics().then(() => Date.now() > expiresAt),
      );
      await admin.disconnect();
      expect(sockets).toHaveBeenCalledTimes(opened);
      sockets.mockRestore();
      expect(issuer.grantsTo('watching').at(-1)?.expiresAt).toBeGreaterThan(expiresAt);

      await fails.ready();
      await expectFailCharged(deployment, fails);
      expect(issuer.outages.get('renewing')).toBeLessThan(0);
      expect(await fails.stop()).toBe(0);
      expectCleanLog(fails);
    },
  );

  it.concurrent.each<[string, () => Environment, RegExp]>([
    ['a certificate that the broker does not trust', () => byCertificate(server), /Kafka: .*certificate/],
    [
      'a broker that it cannot verify',
      () => ({ ...byPassword('plain'), KAFKA_TLS_CA_FILE: '' }),
      /Kafka: .*self.signed/,
    ],
    [
      'a wrong password',
      () => byPassword('plain', `${KAFKA_PASSWORD}x`),
      /Kafka: .*PLAIN authentication failed/,
    ],
    [
      'a wrong SCRAM password',
      () => byPassword('scram-sha-512', `${KAFKA_PASSWORD}x`),
      /Kafka: .*SCRAM SHA512 authentication failed/,
    ],
    [
      'a wrong client secret',
      () => byToken('operator', `${Issuer.SECRET}x`),
      /Kafka: .*gave no token \(status 401, invalid_client\)/,
    ],
    [
      'a token that the broker refuses',
      () => byToken(Issuer.STRANGER),
      /Kafka: .*the broker refused the token .*invalid_token/,
    ],
    [
      'a database that it cannot verify',
      () => ({ ...byPassword('plain'), ...database('sslmode=require') }),
      /database: self.signed.*sslrootcert=/,
    ],
  ])('stop a service at %s', async (_name, environment, cause) => {
    const fails = (await deploy(environment())).launch('fails');
    expect(await refusalOf(fails)).toMatch(cause);
    expectCleanLog(fails);
  });
});
