import {
  type AuthenticationProviderArgs,
  KafkaJSConnectionError,
  KafkaJSSASLAuthenticationError,
  type Mechanism,
} from 'kafkajs';
import { describeError } from '../runtime/errors';
import { IssuerAwayError, type Token, type TokenCache } from './tokens';

const SEPARATOR = '\x01';
const LENGTH_BYTES = 4;

/** Its declared type leaves out the message that it takes. */
const AuthenticationError: new (message: string) => Error = KafkaJSSASLAuthenticationError;

const refusal = (cause: string): Error =>
  new AuthenticationError(`SASL OAUTHBEARER authentication failed: ${cause}`);

async function exchange({ saslAuthenticate }: AuthenticationProviderArgs, text: string): Promise<string> {
  const bytes = Buffer.concat([Buffer.alloc(LENGTH_BYTES), Buffer.from(text)]);
  bytes.writeInt32BE(bytes.length - LENGTH_BYTES);
  const answer = await saslAuthenticate({
    request: { encode: () => bytes },
    response: { decode: (raw) => raw.subarray(LENGTH_BYTES), parse: (data) => data.toString() },
  });
  return answer ?? '';
}

/** The broker's objection to a token, if it has one. */
async function present(
  broker: AuthenticationProviderArgs,
  token: Token,
  extensions: readonly string[],
): Promise<string> {
  try {
    const objection = await exchange(
      broker,
      ['n,,', `auth=Bearer ${token.value}`, ...extensions, '', ''].join(SEPARATOR),
    );
    // The broker fails the exchange once its objection has been acknowledged.
    if (objection !== '') await exchange(broker, SEPARATOR).catch(() => undefined);
    return objection;
  } catch (error) {
    if ((error as { type?: string }).type !== 'SASL_AUTHENTICATION_FAILED') throw error;
    return describeError(error);
  }
}

/**
 * SASL OAUTHBEARER: RFC 7628. kafkajs's own does not read the broker's answer, so it takes a refused token for an
 * accepted one, and it takes a lost connection for a refusal.
 */
export function oauthBearer(tokens: TokenCache, extensions: readonly string[] = []): Mechanism {
  const authenticate = async (broker: AuthenticationProviderArgs): Promise<void> => {
    const token = await tokens.get().catch((error: unknown) => {
      // As a fault of the connection, it is retried on a new one.
      throw error instanceof IssuerAwayError
        ? new KafkaJSConnectionError(error.message)
        : refusal(describeError(error));
    });
    const objection = await present(broker, token, extensions);
    if (objection === '') return;
    tokens.discard(token);
    throw refusal(`the broker refused the token (${objection.replaceAll(token.value, '…')})`);
  };
  return {
    mechanism: 'oauthbearer',
    authenticationProvider: (broker) => ({ authenticate: () => authenticate(broker) }),
  };
}
