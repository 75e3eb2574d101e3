import { readFileSync, writeFileSync } from 'node:fs';
import { freePort } from '@kessai/pipeline';
import { LocalKafka, runKafkaTool } from '@kessai/tools';
import type { Identity } from './certificates';
import type { Scratch } from './command';

export const KAFKA_PASSWORD = 'kafka-secret-4711';

const SECURITY = 'org.apache.kafka.common.security';
const SCRAM = ['SCRAM-SHA-256', 'SCRAM-SHA-512'];

export interface SecureKafka {
  readonly kafka: LocalKafka;
  /** The address that asks for SASL over TLS. */
  readonly sasl: string;
  /** The address that asks for a client certificate. */
  readonly mutualTls: string;
}

/** One broker that takes every kind of credential. `operator` and `renewing` may do anything, `fails` nothing yet. */
export async function startSecureKafka(
  scratch: Scratch,
  { server, client, issuer }: { server: Identity; client: Identity; issuer: string },
): Promise<SecureKafka> {
  const bundle = scratch.path('bundle.pem');
  writeFileSync(bundle, readFileSync(server.key, 'utf8') + readFileSync(server.certificate, 'utf8'));
  const [sasl, mutualTls] = [`127.0.0.1:${await freePort()}`, `127.0.0.1:${await freePort()}`];
  const listener = 'listener.name.sasl_ssl';
  const kafka = await LocalKafka.start({
    javaOptions: [`-Dorg.apache.kafka.sasl.oauthbearer.allowed.urls=${issuer}/keys`],
    settings: ({ broker, controller }) => {
      const listeners = `PLAINTEXT://127.0.0.1:${broker},SASL_SSL://${sasl},SSL://${mutualTls}`;
      return {
        listeners: `${listeners},CONTROLLER://127.0.0.1:${controller}`,
        'advertised.listeners': listeners,
        'listener.security.protocol.map':
          'PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,SSL:SSL,CONTROLLER:PLAINTEXT',
        'authorizer.class.name': 'org.apache.kafka.metadata.authorizer.StandardAuthorizer',
        'super.users': 'User:ANONYMOUS;User:operator;User:renewing;User:CN=operator',
        'ssl.keystore.type': 'PEM',
        'ssl.keystore.location': bundle,
        'ssl.truststore.type': 'PEM',
        'ssl.truststore.location': client.certificate,
        'listener.name.ssl.ssl.client.auth': 'required',
        'sasl.enabled.mechanisms': ['PLAIN', 'OAUTHBEARER', ...SCRAM].join(','),
        [`${listener}.plain.sasl.jaas.config`]: `${SECURITY}.plain.PlainLoginModule required user_operator="${KAFKA_PASSWORD}" user_fails="${KAFKA_PASSWORD}";`,
        [`${listener}.scram-sha-256.sasl.jaas.config`]: `${SECURITY}.scram.ScramLoginModule required;`,
        [`${listener}.scram-sha-512.sasl.jaas.config`]: `${SECURITY}.scram.ScramLoginModule required;`,
        [`${listener}.oauthbearer.sasl.jaas.config`]: `${SECURITY}.oauthbearer.OAuthBearerLoginModule required;`,
        [`${listener}.oauthbearer.sasl.server.callback.handler.class`]: `${SECURITY}.oauthbearer.OAuthBearerValidatorCallbackHandler`,
        'sasl.oauthbearer.jwks.endpoint.url': `${issuer}/keys`,
        'sasl.oauthbearer.expected.issuer': issuer,
        'sasl.oauthbearer.expected.audience': 'kafka',
        'sasl.oauthbearer.clock.skew.seconds': 0,
        'connections.max.reauth.ms': 3_600_000,
      };
    },
  });
  const addUser = (mechanism: string): Promise<string> =>
    runKafkaTool('kafka.admin.ConfigCommand', [
      ...['--bootstrap-server', kafka.brokers, '--alter', '--user', 'operator'],
      ...['--add-config', `${mechanism}=[password=${KAFKA_PASSWORD}]`],
    ]);
  try {
    await Promise.all(SCRAM.map(addUser));
  } catch (error) {
    await kafka.stop();
    throw error;
  }
  return { kafka, sasl, mutualTls };
}
