import { FIRMS, QUALIFICATIONS, RESOURCE_SOURCES } from '../membership-vocabulary';
import { decimal, decimalFromZero, whole, wholeAboveZero, wholeFromZero } from './decimal-field';
import { defineInput } from './define-input';
import { clearingParticipant, flag, identifier, oneOf, settlementDay } from './fields';

const defaulter = clearingParticipant.describe('the defaulter');
const qualification = oneOf(QUALIFICATIONS);

export const financialReport = defineInput({
  type: 'financial-report',
  topic: 'reference-data',
  description: "A participant's or an applicant's finances on a day.",
  key: ['participant', 'date'],
  fields: {
    participant: clearingParticipant,
    date: settlementDay,
    firm: oneOf(FIRMS),
    capital: wholeFromZero.describe('yen'),
    netAssets: whole.describe('yen'),
    ratio: decimal
      .describe("percent: the capital ratio that applies to the firm, or an insurer's solvency margin")
      .optional(),
    consolidatedRatio: decimal
      .describe('percent; only for a securities firm that must report one')
      .optional(),
    agent: flag.describe('it clears for others').default(false),
  },
});

export const defaultLoss = defineInput({
  type: 'default-loss',
  topic: 'reference-data',
  description: "What a participant's default has cost JSCC in one kind of clearing.",
  key: ['participant', 'qualification'],
  fields: {
    participant: defaulter,
    qualification,
    date: settlementDay.describe('the day of the default; a correction repeats it'),
    amount: wholeFromZero,
    provisional: flag.describe('an estimate, which the final figure will correct').default(false),
  },
});

export const defaultResource = defineInput({
  type: 'default-resource',
  topic: 'reference-data',
  description: 'What one source has to cover a default with.',
  key: ['participant', 'source', 'qualification'],
  fields: {
    participant: defaulter,
    source: oneOf(RESOURCE_SOURCES),
    qualification: qualification.describe('the kind of clearing that it is held for, if any').optional(),
    amount: wholeFromZero.describe('yen, as realised'),
  },
});

export const defaultShare = defineInput({
  type: 'default-share',
  topic: 'reference-data',
  description: "A surviving participant's part in what a default leaves uncovered.",
  key: ['participant', 'qualification', 'member'],
  fields: {
    participant: defaulter,
    qualification,
    member: clearingParticipant.describe('the participant that is charged'),
    weight: decimalFromZero.describe("in any unit that the qualification's other weights share"),
    unpaid: wholeFromZero
      .describe('what the member has not paid of its charge, which is then its own default')
      .optional(),
  },
});

export const defaultRecovery = defineInput({
  type: 'default-recovery',
  topic: 'reference-data',
  description: 'What JSCC has got back from a defaulter, to be returned to those that were charged.',
  key: ['recoveryId'],
  fields: { recoveryId: identifier, participant: defaulter, date: settlementDay, amount: wholeAboveZero },
});
