import { readFileSync } from 'node:fs';
import { join } from 'node:path';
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

const list = z.string().transform((text) => text.split(',').map((item) => item.trim()));

/** `fetch` refuses a URL that holds a password, and quotes it in doing so. */
function isTokenEndpoint(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, username, password } = new URL(text);
  return /^https?:$/.test(protocol) && username + password === '';
}

const SASL_EXTENSION = /^(?!auth=)[A-Za-z]+=[ -~]+$/;

const BROKERS = 'a list of host:port, separated by commas';

const ENVIRONMENT = z.object({
  KAFKA_BROKERS: list
    .refine((brokers) => brokers.every((broker) => /^[^\s:/]+:\d{1,5}$/.test(broker)), { error: BROKERS })
    .optional(),
  KAFKA_TLS: flag,
  KAFKA_TLS_CA_FILE: fileContents.optional(),
  KAFKA_TLS_CERT_FILE: fileContents.optional(),
  KAFKA_TLS_KEY_FILE: fileContents.optional(),
  KAFKA_SASL_MECHANISM: choice(
    'plain',
    'scram-sha-256',
    'scram-sha-512',
    'oauthbearer',
    'aws-msk-iam',
  ).optional(),
  KAFKA_SASL_USERNAME: z.string().optional(),
  KAFKA_SASL_PASSWORD: z.string().optional(),
  KAFKA_OAUTH_TOKEN_URL: z
    .string()
    .refine(isTokenEndpoint, { error: 'an https or http URL with no user or password in it' })
    .optional(),
  KAFKA_OAUTH_CLIENT_ID: z.string().optional(),
  KAFKA_OAUTH_CLIENT_SECRET: z.string().optional(),
  KAFKA_OAUTH_SCOPE: z.string().optional(),
  KAFKA_OAUTH_EXTENSIONS: list
    .refine((pairs) => pairs.every((pair) => SASL_EXTENSION.test(pair)), {
      error: 'a list of name=value, separated by commas, whose names are letters and not "auth"',
    })
    .optional(),
  KAFKA_AWS_REGION: z
    .string()
    .regex(/^[a-z]+(-[a-z]+)+-\d+$/, { error: 'a region such as ap-northeast-1' })
    .optional(),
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
  KESSAI_KEEP_MONTHS: whole(1, 1_200).optional(),
  KESSAI_ARCHIVE: z.string().optional(),
  KESSAI_CLOCK_PATIENCE_SECONDS: whole(1, 86_400).default(120),
  KESSAI_SESSION_TIMEOUT_SECONDS: whole(6, 1_800).default(15),
  KESSAI_HTTP_HOST: z.string().default('127.0.0.1'),
  KESSAI_HTTP_PORT: whole(0, 65_535).optional(),
  KESSAI_LOG_LEVEL: choice('debug', 'info', 'warn', 'error', 'silent').default('info'),
});

export type Config = z.output<typeof ENVIRONMENT>;

export const CONFIG_VARIABLES = Object.keys(ENVIRONMENT.shape);

type Names = readonly (keyof Config)[];

const PASSWORD: Names = ['KAFKA_SASL_USERNAME', 'KAFKA_SASL_PASSWORD'];
const CERTIFICATE: Names = ['KAFKA_TLS_CERT_FILE', 'KAFKA_TLS_KEY_FILE'];

/** The mechanisms that take no password, and the settings that are theirs alone. */
const TOKEN_MECHANISMS = new Map<string | undefined, { needs: Names; takes: Names }>([
  [
    'oauthbearer',
    {
      needs: ['KAFKA_OAUTH_TOKEN_URL', 'KAFKA_OAUTH_CLIENT_ID', 'KAFKA_OAUTH_CLIENT_SECRET'],
      takes: ['KAFKA_OAUTH_SCOPE', 'KAFKA_OAUTH_EXTENSIONS'],
    },
  ],
  ['aws-msk-iam', { needs: ['KAFKA_AWS_REGION'], takes: [] }],
]);

/** Settings that are wrong in each other's company. */
function* mismatches(given: NodeJS.ProcessEnv): Generator<string> {
  const mechanism = given.KAFKA_SASL_MECHANISM;
  const login: Names = ['KAFKA_SASL_MECHANISM', ...(TOKEN_MECHANISMS.get(mechanism)?.needs ?? PASSWORD)];
  for (const names of [login, CERTIFICATE]) {
    const missing = names.filter((name) => given[name] === undefined);
    if (missing.length > 0 && missing.length < names.length) {
      yield `${missing.join(' and ')} must be set too: ${names.join(', ')} go together.`;
    }
  }
  for (const [other, { needs, takes }] of TOKEN_MECHANISMS) {
    const idle = [...needs, ...takes].find((name) => other !== mechanism && given[name] !== undefined);
    if (idle) yield `KAFKA_SASL_MECHANISM must be ${other} when ${idle} is given.`;
  }
  if (given.KAFKA_TLS === 'true') return;
  if ((given.KAFKA_TLS_CA_FILE ?? given.KAFKA_TLS_CERT_FILE) !== undefined) {
    yield 'KAFKA_TLS must be true when a TLS file is given.';
  }
  if (mechanism === 'aws-msk-iam') yield 'KAFKA_TLS must be true for aws-msk-iam.';
}

/** Checks the whole environment at once. No message repeats a value, since some are secrets. */
export function readConfig(environment: NodeJS.ProcessEnv = process.env): Config {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value !== ''));
  const parsed = ENVIRONMENT.safeParse(given);
  const faults = (parsed.error?.issues ?? []).map(
    ({ path, message }) => `${String(path[0])} must be ${message}.`,
  );
  faults.push(...mismatches(given));
  if (!parsed.success || faults.length > 0) throw new SetupError(faults.join('\n'));
  return parsed.data;
}

/** Unless KESSAI_ARCHIVE says otherwise, a `--state` folder has its archive beside its database. */
export function withArchiveIn(state: string | undefined, config: Config): Config {
  return state === undefined
    ? config
    : { ...config, KESSAI_ARCHIVE: config.KESSAI_ARCHIVE ?? join(state, 'archive') };
}
