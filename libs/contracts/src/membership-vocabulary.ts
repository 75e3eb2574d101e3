/** The kinds of firm whose finances Business Rules 7 and 29 tell apart. */
export const FIRMS = [
  'securities-firm',
  'bank-international',
  'bank-domestic',
  'insurer',
  'securities-finance',
] as const;

/** The kinds of clearing, each of which bears its own loss. */
export const QUALIFICATIONS = ['cash', 'stock-options', 'jgb-futures', 'index-futures'] as const;

/** Business Rules 78(1), in order of use. */
export const PLEDGED_SOURCES = [
  'when-issued-margin',
  'settlement-facilitation',
  'own-margin',
  'other-margin',
  'clearing-fund',
] as const;

/** Business Rules 78(2)(2) to 79(1), in order of use. */
export const FURTHER_SOURCES = [
  'other-deposits',
  'other-business',
  'exchange-deposit',
  'third-party',
  'reserve',
] as const;

export const RESOURCE_SOURCES = [...PLEDGED_SOURCES, ...FURTHER_SOURCES] as const;

/** `surplus` is never sent: it is what the pledged sources have left. */
export const LAYER_SOURCES = [...PLEDGED_SOURCES, 'surplus', ...FURTHER_SOURCES] as const;

export type Firm = (typeof FIRMS)[number];
export type Qualification = (typeof QUALIFICATIONS)[number];
export type LayerSource = (typeof LAYER_SOURCES)[number];
