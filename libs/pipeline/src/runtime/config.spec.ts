import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CONFIG_VARIABLES, readConfig } from './config';

describe('the configuration', () => {
  it('has safe defaults, and takes an empty variable as unset', () => {
    expect(readConfig({ KAFKA_BROKERS: 'a:9092, b:9092', DATABASE_URL: '' })).toMatchObject({
      KAFKA_BROKERS: ['a:9092', 'b:9092'],
      KESSAI_HTTP_HOST: '127.0.0.1',
      KESSAI_SIMULATED_CLOCK: false,
    });
  });

  it('names every fault at once, and repeats no value', () => {
    const environment = {
      KAFKA_BROKERS: 'no-port',
      DATABASE_URL: 'mysql://me:hunter2@host/db',
      KESSAI_SIMULATED_CLOCK: 'yes',
      KESSAI_TOPIC_PARTITIONS: '0',
      KAFKA_SASL_PASSWORD: 'hunter2',
    };
    expect(() => readConfig(environment)).toThrow(
      new Error(
        [
          'KAFKA_BROKERS must be a list of host:port, separated by commas.',
          'DATABASE_URL must be a URL such as postgres://user:password@host/database.',
          'KESSAI_TOPIC_PARTITIONS must be a whole number from 1 to 1000.',
          'KESSAI_SIMULATED_CLOCK must be one of true, false.',
          'KAFKA_SASL_MECHANISM and KAFKA_SASL_USERNAME must be set too: KAFKA_SASL_MECHANISM, KAFKA_SASL_USERNAME, KAFKA_SASL_PASSWORD go together.',
        ].join('\n'),
      ),
    );
  });

  it('does not connect in the clear when given a certificate', () => {
    expect(() => readConfig({ KAFKA_TLS_CA_FILE: __filename })).toThrow('KAFKA_TLS must be true');
  });

  it.each([
    [
      { KAFKA_SASL_MECHANISM: 'oauthbearer', KAFKA_OAUTH_CLIENT_ID: 'a' },
      'KAFKA_OAUTH_TOKEN_URL and KAFKA_OAUTH_CLIENT_SECRET must be set too',
    ],
    [
      { KAFKA_OAUTH_SCOPE: 'kafka' },
      'KAFKA_SASL_MECHANISM must be oauthbearer when KAFKA_OAUTH_SCOPE is given',
    ],
    [{ KAFKA_OAUTH_TOKEN_URL: 'https://me:hunter2@issuer.example/token' }, 'with no user or password'],
    [{ KAFKA_OAUTH_TOKEN_URL: 'issuer.example' }, 'an https or http URL'],
    [{ KAFKA_OAUTH_EXTENSIONS: 'cluster=a,auth=b' }, 'a list of name=value'],
    [{ KAFKA_SASL_MECHANISM: 'aws-msk-iam', KAFKA_TLS: 'true' }, 'KAFKA_AWS_REGION must be set too'],
    [{ KAFKA_SASL_MECHANISM: 'aws-msk-iam', KAFKA_AWS_REGION: 'ap-northeast-1' }, 'KAFKA_TLS must be true'],
  ])('refuses %j', (environment, fault) => {
    expect(() => readConfig(environment)).toThrow(fault);
  });

  it('is documented in full', () => {
    const manual = readFileSync(join(__dirname, '../../../../docs/operations.md'), 'utf8');
    expect(CONFIG_VARIABLES.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  });
});
