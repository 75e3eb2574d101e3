import type { DerivativeKind } from '@kessai/contracts';
import { cite } from '../clearing/timetable';
import type { Citation } from '../common/drafts';
import type { Contract } from './contract';

/** `cash` is the premium or the mark, and `end` the exercise or the final settlement. */
type Step = 'position' | 'cash' | 'end';

/** The Business Rules say the same for each product, in a section of its own. */
const ARTICLES: Record<DerivativeKind, Record<Step, string>> = {
  'when-issued': { position: '70', cash: '67, 68', end: '69' },
  'stock-option': { position: '73-2', cash: '73-3', end: '73-4' },
  'jgb-future': { position: '73-6', cash: '73-8, 73-9', end: '73-11' },
  'mini-jgb-future': { position: '73-6', cash: '73-8, 73-9', end: '73-9-2' },
  'jgb-future-option': { position: '73-16', cash: '73-17', end: '73-18' },
  'index-future': { position: '73-20', cash: '73-22, 73-23', end: '73-24' },
  'index-option': { position: '73-26', cash: '73-27', end: '73-28' },
};

export function articleOf({ kind }: Contract, step: Step): Citation {
  return cite(ARTICLES[kind][step]);
}
