export { failValues } from './fail-values';
export { dvpLimit, type Market, type Tally, tradeAdjustment } from './limit';
export { type Lot, lotsOf } from './lots';
export { type Net, netDeliveries, netsOf, tradeParts } from './netting';
export { exceedingFails, largestFail, netDayOf, netFor } from './obligations';
export type { Part } from './parts';
export { settlements } from './settlement';
export { netsDueAt } from './timetable';
export { settlementDayOf } from './trade';
