export { type Contract, contractOf, contractOn, contractsUnder, type Day, dayOn } from './contract';
export { conversionFactor } from './conversion-factor';
export { type Overnight, prepareDay } from './day';
export type { Due, Dues } from './dues';
export { type DatedEvent, type PositionEvent, refusalOf, strayTender } from './events';
export { type Fill, fillsOf } from './fills';
export { contractTendered } from './jgb-delivery';
export { partsByParticipant } from './net-payment';
export type { Reference } from './quotes';
