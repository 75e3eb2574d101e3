import { createRequire } from 'node:module';
import { describeError, SetupError } from '../runtime/errors';
import { IssuerAwayError, type TokenSource } from './tokens';

/** An optional peer dependency, since it brings much of the AWS SDK and few need it. */
const SIGNER = 'aws-msk-iam-sasl-signer-js';

interface Signer {
  generateAuthToken(options: { region: string }): Promise<{ token: string; expiryTime: number }>;
}

function loadSigner(): Signer {
  try {
    return createRequire(__filename)(SIGNER) as Signer;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    throw new SetupError(
      `KAFKA_SASL_MECHANISM=aws-msk-iam needs AWS's signer. Where Kessai is installed, run: npm install ${SIGNER}`,
    );
  }
}

/** Tokens for Amazon MSK, signed with whatever credentials the AWS SDK finds. */
export function mskTokens(region: string): TokenSource {
  const signer = loadSigner();
  return async () => {
    const { token, expiryTime } = await signer.generateAuthToken({ region }).catch((error: unknown) => {
      // The SDK reports a source of credentials that is away just as it does none at all.
      throw new IssuerAwayError(`AWS's signer gave no token (${describeError(error)})`);
    });
    return { value: token, expiresAt: expiryTime };
  };
}
