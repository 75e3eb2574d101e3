import type { KafkaConfig, SASLOptions } from 'kafkajs';
import type { Config } from '../runtime/config';
import { mskTokens } from './msk-tokens';
import { oauthBearer } from './oauth-bearer';
import { oauthTokens } from './oauth-tokens';
import { TokenCache } from './tokens';

/** `readConfig` has seen to it that each mechanism has its settings. */
function sasl(config: Config): KafkaConfig['sasl'] {
  const { KAFKA_SASL_MECHANISM: mechanism } = config;
  switch (mechanism) {
    case undefined:
      return undefined;
    case 'oauthbearer': {
      const source = oauthTokens({
        endpoint: config.KAFKA_OAUTH_TOKEN_URL ?? '',
        id: config.KAFKA_OAUTH_CLIENT_ID ?? '',
        secret: config.KAFKA_OAUTH_CLIENT_SECRET ?? '',
        scope: config.KAFKA_OAUTH_SCOPE,
      });
      return oauthBearer(new TokenCache(source), config.KAFKA_OAUTH_EXTENSIONS);
    }
    case 'aws-msk-iam':
      return oauthBearer(new TokenCache(mskTokens(config.KAFKA_AWS_REGION ?? '')));
    default:
      return {
        mechanism,
        username: config.KAFKA_SASL_USERNAME,
        password: config.KAFKA_SASL_PASSWORD,
      } as SASLOptions;
  }
}

export function credentials(config: Config): Pick<KafkaConfig, 'ssl' | 'sasl'> {
  const { KAFKA_TLS_CA_FILE: ca, KAFKA_TLS_CERT_FILE: cert, KAFKA_TLS_KEY_FILE: key } = config;
  return { ssl: config.KAFKA_TLS && { ca, cert, key }, sasl: sasl(config) };
}
