import type { z } from 'zod';
import type { ResultTopic } from '../topics';
import {
  buyinAuction,
  buyinDesignation,
  buyinOfferStatus,
  buyinRequestStatus,
  buyinWithdrawalStatus,
} from './buyin';
import { collateralCover, collateralValue, substitutePrice } from './collateral';
import { dailyStatement, deliverySlipStatus, failPosition, rightsNotice } from './fails';
import { jgbClaim, jgbInstruction, jgbMatchingNotice } from './jgb';
import { alert, deadLetter } from './operations';
import { isPenalty, payment } from './payment';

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

export function topicOf(result: Draft | Pick<Draft<'payment'>, 'type' | 'kind'>): ResultTopic {
  if (result.type === 'payment') return isPenalty(result.kind) ? 'penalties' : 'cash-obligations';
  return RESULTS[result.type].topics[0];
}
