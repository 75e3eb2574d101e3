export { Random, cleanPass, generateMarket, SMALL_MARKET } from './market';
export { scramble } from './simulation';
