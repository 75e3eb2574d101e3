import { IssuerAwayError, TokenCache } from './tokens';

const SECOND = 1_000;

function issuing(lifeSeconds: number) {
  const issuer = { issued: 0, isAway: false };
  const tokens = new TokenCache(() =>
    issuer.isAway
      ? Promise.reject(new IssuerAwayError('away'))
      : Promise.resolve({ value: `t${(issuer.issued += 1)}`, expiresAt: Date.now() + lifeSeconds * SECOND }),
  );
  const at = async (seconds: number): Promise<string> => {
    jest.setSystemTime(seconds * SECOND);
    return (await tokens.get()).value;
  };
  return { issuer, tokens, at };
}

beforeEach(() => jest.useFakeTimers({ now: 0 }));
afterEach(() => jest.useRealTimers());

it.each([
  [3_600, 2_880],
  [60, 30],
])('shares a token of %d seconds, and renews it after %d', async (life, renewal) => {
  const { at } = issuing(life);
  expect(await Promise.all([at(0), at(0)])).toEqual(['t1', 't1']);
  expect([await at(renewal - 1), await at(renewal)]).toEqual(['t1', 't2']);
});

it('makes do with the old token while the issuer is away, for as long as that is of use', async () => {
  const { issuer, at } = issuing(3_600);
  await at(0);
  issuer.isAway = true;
  expect(await at(3_500)).toBe('t1');
  await expect(at(3_590)).rejects.toThrow('away');
  issuer.isAway = false;
  expect(await at(3_591)).toBe('t2');
});

it('drops a refused token, but not the one that has replaced it', async () => {
  const { tokens, at } = issuing(3_600);
  const refused = await tokens.get();
  tokens.discard(refused);
  expect(await at(1)).toBe('t2');
  tokens.discard(refused);
  expect(await at(2)).toBe('t2');
});
