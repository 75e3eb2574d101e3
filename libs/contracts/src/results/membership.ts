import { z } from 'zod';
import { FIRMS, LAYER_SOURCES, QUALIFICATIONS } from '../membership-vocabulary';
import { decimal, defineResult, name, yen } from './fields';

const test = z.object({
  article: name.describe('such as 7(1)(2)a(c), or 29(3)(3)'),
  purpose: z.enum(['entry', 'suspension']),
  measure: z.enum(['capital', 'netAssets', 'ratio', 'consolidatedRatio']),
  figure: decimal.nullable().describe('yen or percent; null if the report lacks it'),
  mustBe: z.enum(['at-least', 'above']),
  threshold: decimal,
  passed: z.boolean().nullable().describe('null if the report lacks the figure'),
});

export const participantStanding = defineResult(
  'participant-standing',
  'A financial report, held against the thresholds for entry and for suspension.',
  {
    participant: name,
    firm: z.enum(FIRMS),
    agent: z.boolean(),
    meetsEntry: z.boolean().describe('it passed every test of entry'),
    grounds: z.array(name).describe('the articles under which JSCC may suspend it, such as 29(3)(2)'),
    tests: z.array(test),
    complete: z.boolean().describe('false if a test lacks its figure'),
    caveat: name.describe('how old the thresholds are'),
  },
);

const layer = z.object({
  source: z.enum(LAYER_SOURCES),
  amount: yen,
  article: name.describe('such as 78(1)(5)'),
  formula: name.describe('what the source had, and how this part of it is worked out'),
});

export const defaultWaterfall = defineResult(
  'default-waterfall',
  "How a default's loss in one kind of clearing is covered. Dated the day of the defaulter's earliest loss.",
  {
    participant: name.describe('the defaulter'),
    qualification: z.enum(QUALIFICATIONS),
    loss: yen,
    provisional: z.boolean().describe("one of the defaulter's losses is an estimate, and all may change"),
    layers: z.array(layer).describe('each source that gave something, in order of use'),
    uncovered: yen.describe('what is left for the special clearing charge'),
    depositsLeft: yen
      .describe("of the defaulter's deposits, after all its losses; the same on each of its waterfalls")
      .optional(),
    members: z.int().min(0).describe('how many have a weight in that charge'),
  },
);
