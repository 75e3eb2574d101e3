import type { Input } from '@kessai/contracts';
import { around } from './random';
import { type Issue, LEAD_IN_DAYS, type World } from './world';

const SCHEMES = ['consolidated', 'pair-off', 'one-to-one', 'none'] as const;
const CLEARING_FUND_RATIOS = { stock: '65', 'investment-trust': '60', 'government-bond': '97' };

export const INSTRUMENT_DEFAULTS = {
  type: 'instrument',
  tickTable: 'standard',
  inflationLinked: false,
  jsccEligible: true,
  underwritten: true,
  issuerListed: true,
} as const;

function instrumentOf({ security, kind }: Issue): Input<'instrument'> {
  const terms = { couponRate: '0.8', couponDates: ['03-20', '09-20'], maturityDate: '2060-03-20' };
  return { ...INSTRUMENT_DEFAULTS, security, kind, ...(kind === 'government-bond' && terms) };
}

function agreementsOf({ dealers }: World): Input<'jgb-agreement'>[] {
  return dealers
    .flatMap((first, index) => dealers.slice(index + 1).map((second) => [first, second].sort()))
    .map((parties, index) => ({
      type: 'jgb-agreement',
      parties,
      scheme: around(SCHEMES, index),
      netFop: 'no',
      netUncollateralised: false,
      deadline: '16:30',
      failsCharge: true,
      claimThreshold: '0',
    }));
}

/** All that is known before the first day of the lead-in. */
export function referenceData(world: World): Input[] {
  const date = world.dateOf(-LEAD_IN_DAYS);
  const facts: Input[] = [
    ...world.issues.map(instrumentOf),
    ...world.participants.map((participant, index): Input => ({
      type: 'participant',
      participant,
      category: index % 3 === 0 ? 'bank' : 'securities-firm',
      code: String(1001 + index),
    })),
    ...agreementsOf(world),
    ...(Object.keys(CLEARING_FUND_RATIOS) as Issue['kind'][]).map((kind): Input => ({
      type: 'collateral-ratio',
      purpose: 'clearing-fund',
      kind,
      date,
      ratio: CLEARING_FUND_RATIOS[kind],
    })),
    { type: 'reference-rate', date, rate: '0.75' },
  ];
  return facts.map((fact) => ({ ...fact, time: world.at(-LEAD_IN_DAYS, '06:00') }));
}
