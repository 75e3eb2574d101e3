export * from './calendar/calendar';
export * from './calendar/dates';
export * from './common/collections';
export * from './common/dated';
export * from './common/drafts';
export * from './common/history';
export * from './jscc/coupons';
export * from './jscc/editions';
export * from './jscc/listed-days';
export * from './market/directives';
export * from './market/final-price';
export * from './market/instrument';
export * from './money/decimal';
export * from './money/formula';

export * as buyin from './buyin';
export * as collateral from './collateral';
export * as fails from './fails';
export * as jgb from './jgb';
