import { type Instrument, isBond } from '../market/instrument';
import { isOddFace, LEAST_FACE_YEN } from '../market/plausibility';
import { grouped } from '../money/decimal';
import type { AccountDay } from './holding-value';
import { jsccRatio } from './jscc-ratio';
import type { MarketPrice } from './market-price';
import { directedValueDoubt, vanishingValueDoubt } from './price-doubts';
import { isJsccPurpose } from './purposes';
import type { SecurityFacts } from './security-facts';
import { directedPrice } from './substitute-price';

/** Why a value that is published may be wrong. */
export interface Doubt {
  readonly code: string;
  /** Completes "It counts for so much, but ...", with the remedy. */
  readonly but: string;
}

interface ValuedHolding {
  readonly quantity: string;
  readonly instrument: Instrument;
  readonly facts: SecurityFacts;
  readonly market: MarketPrice | undefined;
  readonly substitutePrice: string;
}

type Check = (holding: ValuedHolding, account: AccountDay) => string | undefined;

const directedFor = ({ purpose }: AccountDay, facts: SecurityFacts): ReturnType<typeof directedPrice> =>
  directedPrice(facts, isJsccPurpose(purpose) ? 'JSCC' : 'the Exchange');

const CHECKS: Record<string, Check> = {
  'unstated-basis': ({ instrument, facts, market }, account) =>
    market?.source === 'fund-price' && instrument.priceBasis === undefined && !directedFor(account, facts)
      ? 'its fund-price is taken as the price of one unit, where 10,000 is usual. Send its instrument with priceBasis.'
      : undefined,

  // Appendix 9 can be read as putting out every bond of the issuer.
  'issuer-accelerated': ({ instrument: { kind, issuer } }, { day, acceleratedOn }) => {
    const date = isBond(kind) && issuer !== undefined ? acceleratedOn?.(issuer) : undefined;
    return date !== undefined && date < day.date
      ? `its issuer ${issuer} lost the benefit of the term on another bond on ${date}. If this one is out too, send its acceleration.`
      : undefined;
  },

  'needs-adjustment': ({ instrument }, { unrestated = [] }) => {
    const event = unrestated.find(({ security }) => security === instrument.security);
    return (
      event &&
      `its balance is from before the ${event.kind} of ${event.date}, which changed the number of shares. Send its collateral-holding for the first business day in the new shares.`
    );
  },

  'odd-face': ({ instrument, quantity }) =>
    instrument.kind === 'government-bond' && isOddFace(quantity)
      ? `its face of ${grouped(quantity)} is no multiple of ${grouped(LEAST_FACE_YEN)}. Send the face in yen.`
      : undefined,

  // The Exchange's prices are checked once, for all their holders. JSCC's are worked out for each.
  'implausible-value': ({ instrument, facts, market, substitutePrice }, account) => {
    if (!isJsccPurpose(account.purpose) || !market?.price) return undefined;
    if (directedFor(account, facts)) return directedValueDoubt(substitutePrice, market.price.value);
    const isTaken =
      jsccRatio(account.ratiosOf(instrument.kind), account.day.date, instrument.maturityDate) !== '0';
    return substitutePrice === '0' && isTaken ? vanishingValueDoubt(instrument) : undefined;
  },
};

export function holdingDoubts(account: AccountDay, holding: ValuedHolding): Doubt[] {
  return Object.entries(CHECKS).flatMap(([code, check]) => {
    const but = check(holding, account);
    return but === undefined ? [] : { code, but };
  });
}
