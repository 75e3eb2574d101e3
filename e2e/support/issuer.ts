import { generateKeyPairSync, type KeyObject, type KeyPairKeyObjectResult, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

const newKeys = (): KeyPairKeyObjectResult => generateKeyPairSync('rsa', { modulusLength: 2_048 });
const encoded = (part: object): string => Buffer.from(JSON.stringify(part)).toString('base64url');

export interface Grant {
  readonly client: string;
  readonly scope: string | null;
  readonly token: string;
  readonly expiresAt: number;
}

/** An OAuth server on loopback: `/token` grants signed JWTs for client credentials, and `/keys` has its JWKS. */
export class Issuer {
  /** With characters that must be escaped. */
  static readonly SECRET = 'oauth: secret+4711%';
  /** The client whose tokens are signed with a key that is not published. */
  static readonly STRANGER = 'stranger';

  readonly grants: Grant[] = [];
  /** How many of a client's next requests fail with 503. */
  readonly outages = new Map<string, number>();
  /** By client. An hour otherwise. */
  readonly lifeSeconds = new Map<string, number>();
  private readonly keys = newKeys();
  private readonly server = createServer((request, response) => {
    void this.answer(request).then(([status, body]) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body)),
    );
  });

  static async start(): Promise<Issuer> {
    const issuer = new Issuer();
    await once(issuer.server.listen(0, '127.0.0.1'), 'listening');
    return issuer;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  grantsTo(client: string): Grant[] {
    return this.grants.filter((grant) => grant.client === client);
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  private async answer(request: IncomingMessage): Promise<[number, object]> {
    if (request.url === '/keys') {
      return [
        200,
        { keys: [{ ...this.keys.publicKey.export({ format: 'jwk' }), kid: 'one', alg: 'RS256' }] },
      ];
    }
    const form = new URLSearchParams(await text(request));
    const basic = Buffer.from(
      request.headers.authorization?.replace('Basic ', '') ?? '',
      'base64',
    ).toString();
    const [client = '', secret] = basic.split(':').map(decodeURIComponent);
    const outage = this.outages.get(client) ?? 0;
    this.outages.set(client, outage - 1);
    if (outage > 0) return [503, {}];
    if (form.get('grant_type') !== 'client_credentials') return [400, { error: 'unsupported_grant_type' }];
    if (secret !== Issuer.SECRET)
      return [401, { error: 'invalid_client', error_description: `Not ${secret}` }];

    const life = this.lifeSeconds.get(client) ?? 3_600;
    const iat = Math.floor(Date.now() / 1_000);
    const key = client === Issuer.STRANGER ? newKeys().privateKey : this.keys.privateKey;
    const token = jwt({ iss: this.url, aud: 'kafka', sub: client, iat, exp: iat + life }, key);
    this.grants.push({ client, scope: form.get('scope'), token, expiresAt: (iat + life) * 1_000 });
    return [200, { access_token: token, token_type: 'Bearer', expires_in: life }];
  }
}

function jwt(claims: object, key: KeyObject): string {
  const signed = `${encoded({ alg: 'RS256', typ: 'JWT', kid: 'one' })}.${encoded(claims)}`;
  return `${signed}.${sign('sha256', Buffer.from(signed), key).toString('base64url')}`;
}
