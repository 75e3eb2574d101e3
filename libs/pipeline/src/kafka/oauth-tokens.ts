import { z } from 'zod';
import { describeError } from '../runtime/errors';
import { IssuerAwayError, type TokenSource } from './tokens';

interface OAuthClient {
  readonly endpoint: string;
  readonly id: string;
  readonly secret: string;
  readonly scope?: string;
}

const PATIENCE_MILLISECONDS = 5_000;

/** A token of unknown life is used once. */
const GRANT = z.object({ access_token: z.string().min(1), expires_in: z.coerce.number().catch(0) });

/** Only the code is repeated: a description is free text, and may quote what was sent. */
const REFUSAL = z.object({ error: z.string().regex(/^[a-z_]{1,40}$/) });

function ask({ endpoint, id, secret, scope }: OAuthClient): Promise<Response> {
  const basic = Buffer.from(`${encodeURIComponent(id)}:${encodeURIComponent(secret)}`).toString('base64');
  return fetch(endpoint, {
    method: 'POST',
    headers: { authorization: `Basic ${basic}`, accept: 'application/json' },
    body: new URLSearchParams({ grant_type: 'client_credentials', ...(scope !== undefined && { scope }) }),
    // The secret goes to the address that was configured, and to no other.
    redirect: 'manual',
    signal: AbortSignal.timeout(PATIENCE_MILLISECONDS),
  });
}

function parseOrNothing(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** OAuth 2's grant of client credentials: RFC 6749, section 4.4. */
export function oauthTokens(client: OAuthClient): TokenSource {
  return async () => {
    const askedAt = Date.now();
    const { status, body } = await ask(client)
      .then(async (response) => ({ status: response.status, body: parseOrNothing(await response.text()) }))
      .catch((error: Error) => {
        throw new IssuerAwayError(
          `KAFKA_OAUTH_TOKEN_URL did not answer (${describeError(error.cause ?? error)})`,
        );
      });
    if (status >= 500 || status === 408 || status === 429) {
      throw new IssuerAwayError(`KAFKA_OAUTH_TOKEN_URL answered with status ${status}`);
    }
    const grant = GRANT.safeParse(body).data;
    if (status === 200 && grant)
      return { value: grant.access_token, expiresAt: askedAt + grant.expires_in * 1_000 };
    const code = REFUSAL.safeParse(body).data?.error;
    throw new Error(`KAFKA_OAUTH_TOKEN_URL gave no token (status ${status}${code ? `, ${code}` : ''})`);
  };
}
