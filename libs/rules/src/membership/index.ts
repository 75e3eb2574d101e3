export { type Default, defaultDayOf } from './default';
export { defaultDoubts, withoutLoss } from './default-doubts';
export { MEASURE_NAMES, showFigure, type Test } from './measures';
export { type Procedure, procedureDay } from './procedure';
export { reportDoubts } from './report-doubts';
export { settleDefault } from './settle';
export { standing } from './standing';
export { isUnpaid, lossesOf } from './unpaid';
