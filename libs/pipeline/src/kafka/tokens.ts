export interface Token {
  readonly value: string;
  /** In milliseconds since 1970. */
  readonly expiresAt: number;
}

export type TokenSource = () => Promise<Token>;

/** The issuer did not answer, or asked for patience. Any other error of a source is a refusal. */
export class IssuerAwayError extends Error {}

/** kafkajs authenticates again from ten seconds before a session ends, and at every request until it has a longer one. */
const LEAST_USEFUL_MILLISECONDS = 12_000;
const RENEW_AHEAD_MILLISECONDS = 30_000;
const RENEW_AHEAD_SHARE = 0.2;

/** One token for every connection, renewed when one is asked for late in its life. */
export class TokenCache {
  private held: (Token & { readonly renewAt: number }) | undefined;
  private renewal: Promise<Token> | undefined;

  constructor(private readonly source: TokenSource) {}

  async get(): Promise<Token> {
    if (this.held && Date.now() < this.held.renewAt) return this.held;
    try {
      return await (this.renewal ??= this.renew().finally(() => (this.renewal = undefined)));
    } catch (error) {
      if (this.held && this.held.expiresAt - Date.now() > LEAST_USEFUL_MILLISECONDS) return this.held;
      throw error;
    }
  }

  /** For a token that a broker has refused, as it may after the issuer changes its keys. */
  discard(token: Token): void {
    if (this.held === token) this.held = undefined;
  }

  private async renew(): Promise<Token> {
    const token = await this.source();
    const ahead = Math.max(RENEW_AHEAD_MILLISECONDS, (token.expiresAt - Date.now()) * RENEW_AHEAD_SHARE);
    this.held = { ...token, renewAt: token.expiresAt - ahead };
    return this.held;
  }
}
