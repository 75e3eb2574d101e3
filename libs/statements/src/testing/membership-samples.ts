import { joinKey, type Result } from '@kessai/contracts';

type Types = 'participant-standing' | 'default-waterfall' | 'membership-payment';

const head = { revision: 1, date: '2026-06-05', rule: 'JSCC-FAIL 16', edition: '2025-09-29' };

/** It defaults with a loss of 900,000, of which 300,000 is left; and it bears a third of another's 300,000. */
export function membershipSamples(participant: string): { [Type in Types]: Result<Type> } {
  const ratio = { measure: 'ratio', figure: '119', passed: false } as const;
  return {
    'participant-standing': {
      ...{ ...head, type: 'participant-standing', id: 'participant-standing/1', participant },
      ...{ firm: 'securities-firm', agent: false, meetsEntry: false, grounds: ['29(3)(3)'], complete: true },
      tests: [
        { ...ratio, article: '7(1)(2)a(c)', purpose: 'entry', mustBe: 'above', threshold: '200' },
        { ...ratio, article: '29(3)(3)', purpose: 'suspension', mustBe: 'at-least', threshold: '120' },
      ],
      caveat: 'The thresholds are those of 2011-07-19.',
    },
    'default-waterfall': {
      ...{
        ...head,
        type: 'default-waterfall',
        id: 'default-waterfall/1',
        participant,
        qualification: 'cash',
      },
      ...{ loss: '900000', provisional: true, uncovered: '300000', members: 3 },
      layers: [
        {
          source: 'clearing-fund',
          amount: '450000',
          article: '78(1)(5)',
          formula: 'all of the 450,000 held for cash',
        },
        {
          source: 'reserve',
          amount: '150000',
          article: '79(1)',
          formula: 'all of the 150,000 free for any loss',
        },
      ],
    },
    'membership-payment': {
      ...{
        ...head,
        type: 'payment',
        kind: 'special-clearing-charge',
        ref: 'D/cash',
        payer: participant,
        payee: 'JSCC',
      },
      id: joinKey(['special-clearing-charge', head.date, 'D/cash', participant, 'JSCC']),
      ...{ amount: '100000', delta: '100000', postedOn: head.date },
      inputs: { uncovered: '300000', weight: '1', allWeights: '3' },
      formula: '300,000 × 1 ÷ 3 = 100,000',
    },
  };
}
