import type { KafkaConfig, SASLOptions } from 'kafkajs';
import type { Config } from '../runtime/config';

export function credentials(config: Config): Pick<KafkaConfig, 'ssl' | 'sasl'> {
  const {
    KAFKA_SASL_MECHANISM: mechanism,
    KAFKA_SASL_USERNAME: username,
    KAFKA_SASL_PASSWORD: password,
  } = config;
  const { KAFKA_TLS_CA_FILE: ca, KAFKA_TLS_CERT_FILE: cert, KAFKA_TLS_KEY_FILE: key } = config;
  return {
    ssl: config.KAFKA_TLS && { ca, cert, key },
    sasl: mechanism && ({ mechanism, username, password } as SASLOptions),
  };
}
