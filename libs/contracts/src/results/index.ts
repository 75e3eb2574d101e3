import type { z } from 'zod';
import type { ResultTopic } from '../topics';
import {
  buyinAuction,
  buyinDesignation,
  buyinOfferStatus,
  buyinRequestStatus,
  buyinWithdrawalStatus,
} from './buyin';
import { dvpLimit, netDelivery, netSettlement } from './clearing';
import { collateralCover, collateralValue, substitutePrice } from './collateral';
import { futuresDelivery, position } from './derivatives';
import { dailyStatement, deliverySlipStatus, failPosition, rightsNotice } from './fails';
import { jgbClaim, jgbInstruction, jgbMatchingNotice } from './jgb';
import { defaultWaterfall, participantStanding } from './membership';
import { alert, deadLetter } from './operations';
import {
  type AnyPaymentKind,
  clearingPayment,
  isClearingKind,
  isMembershipKind,
  isPenalty,
  membershipPayment,
  payment,
} from './payment';

/** By the name of their schema, which is their `type` but for `clearing-payment` and `membership-payment`. */
export const RESULTS = {
  payment: { schema: payment, topics: ['penalties', 'cash-obligations'] },
  'fail-position': { schema: failPosition, topics: ['fail-positions'] },
  'rights-notice': { schema: rightsNotice, topics: ['fail-positions'] },
  'delivery-slip-status': { schema: deliverySlipStatus, topics: ['fail-positions'] },
  'daily-statement': { schema: dailyStatement, topics: ['statements'] },
  'jgb-claim': { schema: jgbClaim, topics: ['statements'] },
  'buyin-request-status': { schema: buyinRequestStatus, topics: ['match-results'] },
  'buyin-withdrawal-status': { schema: buyinWithdrawalStatus, topics: ['match-results'] },
  'buyin-designation': { schema: buyinDesignation, topics: ['match-results'] },
  'buyin-offer-status': { schema: buyinOfferStatus, topics: ['match-results'] },
  'buyin-auction': { schema: buyinAuction, topics: ['match-results'] },
  'substitute-price': { schema: substitutePrice, topics: ['substitute-values'] },
  'collateral-value': { schema: collateralValue, topics: ['substitute-values'] },
  'collateral-cover': { schema: collateralCover, topics: ['substitute-values'] },
  'jgb-instruction': { schema: jgbInstruction, topics: ['netting-results'] },
  'jgb-matching-notice': { schema: jgbMatchingNotice, topics: ['netting-results'] },
  'net-delivery': { schema: netDelivery, topics: ['clearing-results'] },
  'net-settlement': { schema: netSettlement, topics: ['clearing-results'] },
  'dvp-limit': { schema: dvpLimit, topics: ['clearing-results'] },
  position: { schema: position, topics: ['clearing-results'] },
  'futures-delivery': { schema: futuresDelivery, topics: ['clearing-results'] },
  'clearing-payment': { schema: clearingPayment, topics: ['clearing-results'] },
  'participant-standing': { schema: participantStanding, topics: ['membership-results'] },
  'default-waterfall': { schema: defaultWaterfall, topics: ['membership-results'] },
  'membership-payment': { schema: membershipPayment, topics: ['membership-results'] },
  alert: { schema: alert, topics: ['alerts'] },
  'dead-letter': { schema: deadLetter, topics: ['dead-letters'] },
} as const satisfies Record<string, { schema: z.ZodType; topics: readonly ResultTopic[] }>;

export type ResultType = keyof typeof RESULTS;

/** A result as it is published. */
export type Result<Type extends ResultType = ResultType> = z.output<(typeof RESULTS)[Type]['schema']>;

/** A result as a rule states it, before it is compared with what stands and given a revision. */
export type Draft<Type extends ResultType = ResultType> = {
  [Each in Type]: Omit<Result<Each>, 'revision' | 'void' | 'delta' | 'postedOn' | 'entries'>;
}[Type];

/** A result whose `type` is `payment`, on any topic. */
export type Payment =
  Result<'payment' | 'clearing-payment'> | (Result<'membership-payment'> & { security?: undefined });

type Heading = Draft | { readonly type: 'payment'; readonly kind: AnyPaymentKind };

/** The name of the schema that has a kind of payment. */
export function paymentTypeOf(
  kind: string | undefined,
): 'payment' | 'clearing-payment' | 'membership-payment' {
  if (isClearingKind(kind)) return 'clearing-payment';
  return isMembershipKind(kind) ? 'membership-payment' : 'payment';
}

/** The name of a result's schema. */
export function resultTypeOf(result: Heading): ResultType {
  return result.type === 'payment' ? paymentTypeOf(result.kind) : result.type;
}

export function topicOf(result: Heading): ResultTopic {
  const type = resultTypeOf(result);
  if (type !== 'payment' || result.type !== 'payment') return RESULTS[type].topics[0];
  return isPenalty(result.kind) ? 'penalties' : 'cash-obligations';
}
