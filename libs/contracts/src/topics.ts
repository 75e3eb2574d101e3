const FIRST_INPUT_TOPICS = [
  'reference-data',
  'price-feed',
  'settlement-status',
  'buyin-requests',
  'collateral-positions',
  'jgb-trades',
  'business-clock',
] as const;

export const FIRST_RESULT_TOPICS = [
  'penalties',
  'cash-obligations',
  'fail-positions',
  'statements',
  'match-results',
  'substitute-values',
  'netting-results',
  'alerts',
  'dead-letters',
] as const;

export const INPUT_TOPICS = [...FIRST_INPUT_TOPICS, 'trades', 'clearing-events'] as const;
export const RESULT_TOPICS = [...FIRST_RESULT_TOPICS, 'clearing-results', 'membership-results'] as const;

/** The topics of release 0.1.0. Every deployment has them, and rights to them; it may lack the later ones. */
export const FIRST_TOPICS: readonly (InputTopic | ResultTopic)[] = [
  ...FIRST_INPUT_TOPICS,
  ...FIRST_RESULT_TOPICS,
];

export type InputTopic = (typeof INPUT_TOPICS)[number];
export type ResultTopic = (typeof RESULT_TOPICS)[number];
