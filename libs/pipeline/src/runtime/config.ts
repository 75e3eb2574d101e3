import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { describeError, SetupError } from './errors';

const whole = (least: number, most: number): z.ZodType<number, string> => {
  const error = `a whole number from ${least} to ${most}`;
  return z
    .string()
    .regex(/^\d+$/, { error })
    .transform(Number)
    .pipe(z.number().min(least, { error }).max(most, { error }));
};

const choice = <const Values extends readonly [string, ...string[]]>(
  ...values: Values
): z.ZodEnum<{ [Value in Values[number]]: Value }> =>
  z.enum(values, { error: `one of ${values.join(', ')}` });

const flag = choice('true', 'false')
  .transform((value) => value === 'true')
  .default(false);

const fileContents = z.string().transform((path, context) => {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    context.issues.push({
      code: 'custom',
      input: path,
      message: `a readable file (${describeError(error)})`,
    });
    return z.NEVER;
  }
});

const BROKERS = 'a list of host:port, separated by commas';

const ENVIRONMENT = z.object({
  KAFKA_BROKERS: z
    .string()
    .transform((list) => list.split(',').map((broker) => broker.trim()))
    .refine((brokers) => brokers.every((broker) => /^[^\s:/]+:\d{1,5}$/.test(broker)), { error: BROKERS })
    .optional(),
  KAFKA_TLS: flag,
  KAFKA_TLS_CA_FILE: fileContents.optional(),
  KAFKA_TLS_CERT_FILE: fileContents.optional(),
  KAFKA_TLS_KEY_FILE: fileContents.optional(),
  KAFKA_SASL_MECHANISM: choice('plain', 'scram-sha-256', 'scram-sha-512').optional(),
  KAFKA_SASL_USERNAME: z.string().optional(),
  KAFKA_SASL_PASSWORD: z.string().optional(),
  DATABASE_URL: z
    .url({ protocol: /^postgres(ql)?$/, error: 'a URL such as postgres://user:password@host/database' })
    .optional(),
  KESSAI_TOPIC_PREFIX: z
    .string()
    .regex(/^[\w.-]{0,100}$/, { error: 'up to 100 letters, digits, dots, hyphens and underscores' })
    .default(''),
  KESSAI_TOPIC_PARTITIONS: whole(1, 1_000).default(4),
  KESSAI_TOPIC_REPLICATION: whole(1, 9).optional(),
  KESSAI_TOPIC_RETENTION_DAYS: whole(1, 36_500).optional(),
  KESSAI_SIMULATED_CLOCK: flag,
  KESSAI_MAX_TICK_DAYS: whole(1, 36_500).default(1_830),
  KESSAI_CLOCK_PATIENCE_SECONDS: whole(1, 86_400).default(120),
  KESSAI_SESSION_TIMEOUT_SECONDS: whole(6, 1_800).default(15),
  KESSAI_HTTP_HOST: z.string().default('127.0.0.1'),
  KESSAI_HTTP_PORT: whole(0, 65_535).optional(),
  KESSAI_LOG_LEVEL: choice('debug', 'info', 'warn', 'error', 'silent').default('info'),
});

export type Config = z.output<typeof ENVIRONMENT>;

export const CONFIG_VARIABLES = Object.keys(ENVIRONMENT.shape);

const GO_TOGETHER: readonly (readonly (keyof Config)[])[] = [
  ['KAFKA_SASL_MECHANISM', 'KAFKA_SASL_USERNAME', 'KAFKA_SASL_PASSWORD'],
  ['KAFKA_TLS_CERT_FILE', 'KAFKA_TLS_KEY_FILE'],
];

/** Checks the whole environment at once. No message repeats a value, since some are secrets. */
export function readConfig(environment: NodeJS.ProcessEnv = process.env): Config {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value !== ''));
  const parsed = ENVIRONMENT.safeParse(given);
  const faults = (parsed.error?.issues ?? []).map(
    ({ path, message }) => `${String(path[0])} must be ${message}.`,
  );
  for (const names of GO_TOGETHER) {
    const missing = names.filter((name) => given[name] === undefined);
    if (missing.length > 0 && missing.length < names.length) {
      faults.push(`${missing.join(' and ')} must be set too: ${names.join(', ')} go together.`);
    }
  }
  if (given.KAFKA_TLS !== 'true' && (given.KAFKA_TLS_CA_FILE ?? given.KAFKA_TLS_CERT_FILE) !== undefined) {
    faults.push('KAFKA_TLS must be true when a TLS file is given.');
  }
  if (!parsed.success || faults.length > 0) throw new SetupError(faults.join('\n'));
  return parsed.data;
}
