import { mskTokens } from './msk-tokens';

// The signer is an optional peer, and is not installed here.
const SIGNER = 'aws-msk-iam-sasl-signer-js';

it('says what to install when the signer is missing', () => {
  expect(() => mskTokens('ap-northeast-1')).toThrow(`npm install ${SIGNER}`);
});

it("takes a token and its expiry from a stand-in for AWS's signer", async () => {
  const generateAuthToken = ({ region }: { region: string }) =>
    Promise.resolve({ token: region, expiryTime: 900_000 });
  jest.doMock(SIGNER, () => ({ generateAuthToken }), { virtual: true });
  expect(await mskTokens('ap-northeast-1')()).toEqual({ value: 'ap-northeast-1', expiresAt: 900_000 });
});
