export const INPUT_TOPICS = [
  'reference-data',
  'price-feed',
  'settlement-status',
  'buyin-requests',
  'collateral-positions',
  'jgb-trades',
  'business-clock',
] as const;

export const RESULT_TOPICS = [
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

export type InputTopic = (typeof INPUT_TOPICS)[number];
export type ResultTopic = (typeof RESULT_TOPICS)[number];
