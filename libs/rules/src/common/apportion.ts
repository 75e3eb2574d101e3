import { cut, decimal, type Decimal, type Figure, plain, product, sum } from '../money/decimal';

/**
 * Divides a whole number in proportion to weights, by largest remainder, so that the whole shares add up to it.
 * They come in the order of `claims`, and of equal remainders the earlier claim's wins: sort the claims first.
 */
export function apportion<Claim>(
  total: Figure,
  claims: readonly Claim[],
  weightOf: (claim: Claim) => Figure,
): [claim: Claim, share: Decimal][] {
  const whole = decimal(total);
  if (!whole.isInteger() || whole.lt(0)) throw new RangeError(`${plain(whole)} has no whole shares`);
  if (whole.isZero()) return claims.map((claim) => [claim, whole]);
  const weights = sum(claims.map(weightOf));
  if (!weights.gt(0)) throw new RangeError(`There is no weight to apportion ${plain(whole)} by`);

  const parts = claims.map((claim) => {
    const scaled = product(whole, weightOf(claim));
    const share = cut(scaled, weights);
    return { claim, share, remainder: scaled.minus(share.times(weights)) };
  });
  const odd = whole.minus(sum(parts.map(({ share }) => share))).toNumber();
  const roundedUp = new Set(
    parts.toSorted((first, second) => second.remainder.comparedTo(first.remainder)).slice(0, odd),
  );
  return parts.map((part) => [part.claim, roundedUp.has(part) ? part.share.plus(1) : part.share]);
}
