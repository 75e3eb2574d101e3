/** The clearing house, as a payer or payee. */
export const JSCC = 'JSCC';

/** The `security` of a cash deposit. */
export const CASH = 'JPY';

export const BOND_KINDS = [
  'government-bond',
  'government-guaranteed-bond',
  'supranational-bond',
  'municipal-bond',
  'special-bond',
  'corporate-bond',
  'yen-foreign-bond',
  'convertible-bond',
  'exchangeable-bond',
] as const;

export const INSTRUMENT_KINDS = [
  ...BOND_KINDS,
  'stock',
  'preferred-equity',
  'investment-trust',
  'bond-investment-trust',
  'investment-security',
  'foreign-investment-trust',
  'foreign-investment-security',
  'depositary-receipt',
  'trust-certificate',
  'foreign-trust-certificate',
  'covered-warrant',
] as const;

/** In the order of their codes, which ranks exchanges whose volumes are equal or unknown. */
export const EXCHANGES = ['tokyo', 'osaka', 'nagoya', 'fukuoka', 'sapporo'] as const;

export const PRICE_KINDS = [
  'dvp-clearing',
  'close',
  'final-quote',
  'jsda-average',
  'fund-price',
  'index-ratio',
  'settlement',
  'final-settlement',
] as const;

export const EXCHANGE_PURPOSES = ['participant-bond', 'security-money', 'when-issued-margin'] as const;
export const JSCC_PURPOSES = [
  'clearing-fund',
  'settlement-facilitation',
  'jscc-when-issued-margin',
  'futures-margin',
] as const;
export const PURPOSES = [...EXCHANGE_PURPOSES, ...JSCC_PURPOSES] as const;

export const SIDES = ['deliver', 'receive'] as const;

/** The ways in which JSCC settles, each with an amount of its own. */
export const STREAMS = ['dvp', 'non-dvp', 'same-day'] as const;

/** With the one in which only cash moves. */
export const CASH_STREAMS = [...STREAMS, 'derivatives'] as const;

export const DERIVATIVE_KINDS = [
  'index-future',
  'mini-jgb-future',
  'jgb-future',
  'index-option',
  'jgb-future-option',
  'stock-option',
  'when-issued',
] as const;

/** The account of a trade or position that names none. */
export const OWN_ACCOUNT = 'own';

export type CashStream = (typeof CASH_STREAMS)[number];
export type DerivativeKind = (typeof DERIVATIVE_KINDS)[number];
export type Stream = (typeof STREAMS)[number];
export type InstrumentKind = (typeof INSTRUMENT_KINDS)[number];
export type Exchange = (typeof EXCHANGES)[number];
export type PriceKind = (typeof PRICE_KINDS)[number];
export type Purpose = (typeof PURPOSES)[number];
export type Side = (typeof SIDES)[number];
