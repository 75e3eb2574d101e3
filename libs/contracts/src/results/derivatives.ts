import { z } from 'zod';
import { SIDES } from '../vocabulary';
import { date, decimal, defineResult, instant, name, yen } from './fields';

const holding = { participant: name, account: name, security: name.describe('the contract') };

export const position = defineResult('position', "An account's open contracts at a day's end, gross.", {
  ...holding,
  long: decimal,
  short: decimal,
  exercised: decimal.describe("options: that day's").optional(),
  assigned: decimal.describe("options: that day's").optional(),
  margin: yen.describe('when-issued, if the contract has a marginRatio').optional(),
  participantMargin: yen
    .describe("the least to deposit for all the participant's accounts, netted; the same on each")
    .optional(),
  marginDueAt: instant.optional(),
});

export const futuresDelivery = defineResult(
  'futures-delivery',
  'One bond that an account delivers or receives for a JGB future. Dated the delivery day.',
  {
    ...holding,
    bond: name,
    side: z.enum(SIDES),
    face: yen,
    conversionFactor: decimal,
    amount: yen.describe('paid against the bonds, with accrued interest; in no net-settlement'),
    dueAt: instant.describe("on the tender's declaredDate, if it has one"),
    latestDate: date.describe('the last day to which a failed delivery may be put off'),
    formula: name.describe('the arithmetic, to redo on a calculator'),
  },
);
