export { ResultChecker } from './checker';
export { cleanPass, generateMarket, type Market, type MarketDay } from './market';
export { Random } from './random';
export { MARKET_DAY, type MarketShape, scaled, SMALL_MARKET } from './shape';
export { ExchangeDay } from './exchange-day';
export { DerivativesMarket, type DerivativesShape } from './derivatives-market';
export { PositionOracle } from './position-oracle';
