import { z } from 'zod';
import { date, decimal, defineResult, name } from './fields';

const rejection = {
  reason: name.optional(),
  message: name.describe('what was wrong and what would have been accepted').optional(),
};

export const buyinRequestStatus = defineResult('buyin-request-status', 'Where a request stands.', {
  requestId: name,
  participant: name,
  security: name,
  quantity: decimal,
  status: z.enum(['rejected', 'open', 'filled', 'cured', 'withdrawn', 'expired']),
  ...rejection,
  bought: decimal,
  remaining: decimal,
  executionDate: date.nullable(),
});

export const buyinWithdrawalStatus = defineResult('buyin-withdrawal-status', 'The answer to a withdrawal.', {
  withdrawalId: name,
  participant: name,
  security: name,
  status: z.enum(['accepted', 'rejected']),
  ...rejection,
});

export const buyinDesignation = defineResult('buyin-designation', 'A failing deliverer that must buy.', {
  security: name,
  participant: name,
  ref: name,
  requestId: name,
  quantity: decimal,
});

export const buyinOfferStatus = defineResult('buyin-offer-status', 'What became of an offer.', {
  offerId: name,
  participant: name,
  security: name,
  quantity: decimal,
  price: decimal,
  status: z.enum(['rejected', 'unfilled', 'partial', 'filled']),
  ...rejection,
  filled: decimal,
});

export const buyinAuction = defineResult('buyin-auction', "One security's auction on one day.", {
  security: name,
  status: z.enum(['executed', 'no-match', 'not-held']),
  sought: decimal,
  filled: decimal,
  basePrice: decimal.nullable(),
  contractPrice: decimal.nullable(),
  settlementDate: date.nullable(),
  book: z
    .array(z.object({ price: decimal, offered: decimal, filled: decimal }))
    .describe('the accepted offers by price, cheapest first'),
});
