import { INSTRUMENT_KINDS, PURPOSES } from '../vocabulary';
import { decimalAboveZero, percentage, wholeFromZero } from './decimal-field';
import { defineInput } from './define-input';
import { date, identifier, oneOf } from './fields';
import { security } from './security-field';

const purpose = oneOf(PURPOSES);
const firstDay = date.describe('the first day it applies');

export const collateralHolding = defineInput({
  type: 'collateral-holding',
  topic: 'collateral-positions',
  description: 'The balance of one security, or of cash as `JPY`, that a participant has on deposit.',
  key: ['participant', 'purpose', 'security', 'date'],
  fields: { participant: identifier, purpose, security, date: firstDay, quantity: wholeFromZero },
});

export const collateralRequirement = defineInput({
  type: 'collateral-requirement',
  topic: 'collateral-positions',
  description: 'What a participant must have on deposit.',
  key: ['participant', 'purpose', 'date'],
  fields: { participant: identifier, purpose, date: firstDay, amount: wholeFromZero },
});

export const collateralRatio = defineInput({
  type: 'collateral-ratio',
  topic: 'reference-data',
  description: "JSCC's ratio for a kind of security deposited for one of its purposes.",
  key: ['purpose', 'kind', 'date', 'maxYears', 'forParticipant', 'forSecurity'],
  fields: {
    purpose,
    kind: oneOf(INSTRUMENT_KINDS),
    date: firstDay,
    maxYears: decimalAboveZero.describe('the most years to maturity that it covers').optional(),
    ratio: percentage,
    forParticipant: identifier
      .describe('a measure against this participant alone; it counts where it is below the usual ratio')
      .optional(),
    forSecurity: security
      .describe('the one security that the measure is for; all of the kind, if absent')
      .optional(),
  },
  check: ({ forParticipant, forSecurity }) =>
    forSecurity !== undefined && forParticipant === undefined
      ? { field: 'forParticipant', expected: 'it with forSecurity' }
      : undefined,
});
