import { SERVICES } from '@kessai/cli';
import { INPUTS, type InputType, RESULTS, type ResultType } from '@kessai/contracts';
import { INPUT_TYPES } from './json-schemas';

/** A service declares its inputs but not its results. A test holds this list against what the example publishes. */
const SENDS: Readonly<Record<string, Readonly<Record<string, readonly ResultType[]>>>> = {
  fails: {
    penalties: ['payment'],
    'cash-obligations': ['payment'],
    'fail-positions': ['fail-position', 'rights-notice', 'delivery-slip-status'],
    statements: ['daily-statement'],
  },
  buyin: {
    'cash-obligations': ['payment'],
    'match-results': [
      'buyin-request-status',
      'buyin-withdrawal-status',
      'buyin-designation',
      'buyin-offer-status',
      'buyin-auction',
    ],
  },
  collateral: { 'substitute-values': ['substitute-price', 'collateral-value', 'collateral-cover'] },
  'jgb-netting': {
    penalties: ['payment'],
    'cash-obligations': ['payment'],
    'fail-positions': ['fail-position'],
    statements: ['jgb-claim'],
    'netting-results': ['jgb-instruction', 'jgb-matching-notice'],
  },
};

const EVERY_SERVICE_SENDS = { alerts: ['alert'], 'dead-letters': ['dead-letter'] } as const;

/** What one service reads from, or writes to, one topic. */
export interface Flow {
  readonly service: string;
  readonly action: 'receive' | 'send';
  readonly topic: string;
  readonly types: readonly (InputType | ResultType)[];
}

export const FLOWS: readonly Flow[] = SERVICES.flatMap(({ name: service, topics, intakes }): Flow[] => {
  const sends = SENDS[service];
  if (!sends) throw new Error(`List the results of ${service} in tools/generate/traffic.ts.`);
  const receives = (topic: string): InputType[] =>
    INPUT_TYPES.filter((type) => INPUTS[type].topic === topic && (type === 'clock' || intakes.has(type)));
  return [
    ...[...topics, 'business-clock'].map((topic): Flow => ({
      service,
      action: 'receive',
      topic,
      types: receives(topic),
    })),
    ...Object.entries({ ...sends, ...EVERY_SERVICE_SENDS }).map(([topic, types]): Flow => ({
      service,
      action: 'send',
      topic,
      types,
    })),
  ];
});

export function typesOn(topic: string): (InputType | ResultType)[] {
  const results = Object.entries<{ topics: readonly string[] }>(RESULTS)
    .filter(([, { topics }]) => topics.includes(topic))
    .map(([type]) => type as ResultType);
  return [...INPUT_TYPES.filter((type) => INPUTS[type].topic === topic), ...results];
}
