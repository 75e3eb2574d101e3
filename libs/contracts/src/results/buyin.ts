import { z } from 'zod';
import { date, decimal, defineResult, instant, name } from './fields';

function rejection<const Reasons extends readonly [string, ...string[]]>(
  reasons: Reasons,
): {
  reason: z.ZodOptional<z.ZodEnum<{ [Reason in Reasons[number]]: Reason }>>;
  message: z.ZodOptional<typeof name>;
} {
  return {
    reason: z.enum(reasons).describe('if rejected: the first of these that applies').optional(),
    message: name.describe('what was wrong and what would have been accepted').optional(),
  };
}

const decidedAt = instant.describe('its time or, if it came late, its arrival');

export const buyinRequestStatus = defineResult(
  'buyin-request-status',
  'Where a request stands. Dated the day of the request.',
  {
    requestId: name,
    participant: name,
    security: name,
    quantity: decimal.describe('as requested'),
    status: z.enum(['rejected', 'open', 'filled', 'cured', 'withdrawn', 'expired']),
    ...rejection([
      'outside-window',
      'unknown-instrument',
      'blackout',
      'odd-lot',
      'no-fail',
      'too-early',
      'exceeds-fail',
    ]),
    bought: decimal.describe('in all its auctions so far'),
    remaining: decimal.describe('still to be bought; 0 unless open'),
    executionDate: date.describe('the first day on which it can go to auction').nullable(),
    decidedAt,
    closedOn: date.describe('the day it was filled, cured or withdrawn, or expired').optional(),
  },
);

export const buyinWithdrawalStatus = defineResult('buyin-withdrawal-status', 'The answer to a withdrawal.', {
  withdrawalId: name,
  participant: name,
  security: name,
  requestDate: date,
  status: z.enum(['accepted', 'rejected']),
  ...rejection(['outside-window', 'restricted', 'no-request', 'too-early', 'earlier-request-open']),
  requestIds: z.array(name).describe('the requests that it withdrew'),
  decidedAt,
});

export const buyinDesignation = defineResult('buyin-designation', 'A failing deliverer that must buy.', {
  security: name,
  participant: name,
  ref: name.describe('its failing obligation'),
  requestId: name,
  quantity: decimal,
  rank: z.int().min(1).describe("its place among the day's designations, which are filled in this order"),
});

export const buyinOfferStatus = defineResult('buyin-offer-status', 'What became of an offer.', {
  offerId: name,
  participant: name,
  security: name,
  account: z.enum(['own', 'customer']),
  quantity: decimal,
  price: decimal.describe("as offered; what is filled is paid the auction's contractPrice"),
  status: z.enum(['rejected', 'unfilled', 'partial', 'filled']),
  ...rejection([
    'outside-window',
    'late',
    'no-auction',
    'not-eligible',
    'odd-lot',
    'outside-band',
    'off-tick',
  ]),
  filled: decimal,
});

const allocation = z.object({
  participant: name,
  offered: decimal.describe('all its offers at that price'),
  firstUnit: decimal.describe('Art. 16(1)(1): one unit each, largest first'),
  prorated: decimal.describe('Art. 16(1)(2): its share of the rest, in whole units'),
  fraction: name.describe('the part of a unit that prorating dropped, such as 6/17'),
  lastUnit: decimal.describe('Art. 16(1)(3): one more unit, largest fraction first'),
  filled: decimal,
});

const draw = z.object({
  seed: z.string(),
  order: z
    .array(z.object({ participant: name, hash: name }))
    .describe(
      'the sellers in allocation, by the SHA-256 of seed|security|date|participant; the first wins a tie',
    ),
});

export const buyinAuction = defineResult('buyin-auction', "One security's auction on one day.", {
  security: name,
  status: z.enum(['executed', 'no-match', 'not-held']),
  message: name.describe('why it was not held').optional(),
  closedAt: instant.describe('when the offers were matched'),
  sought: decimal,
  filled: decimal,
  basePrice: decimal.describe('the lowest price that an offer may ask').nullable(),
  basePriceSource: name.describe('directive, or an exchange and a kind of price').nullable(),
  limitPrice: decimal.describe('the highest price that an offer may ask').nullable(),
  contractPrice: decimal.describe('the highest price matched, which every seller gets').nullable(),
  settlementDate: date.describe('null unless executed').nullable(),
  book: z
    .array(z.object({ price: decimal, offered: decimal, filled: decimal }))
    .describe('the accepted offers by price, cheapest first'),
  allocation: z
    .array(allocation)
    .describe(
      'the steps at the contract price, in the order of the first; empty unless it was oversubscribed',
    ),
  draw,
});
