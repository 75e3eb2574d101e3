import type { Purpose } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import type { Citation } from '../common/drafts';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import { citeExchange } from './table';

/** One participant's deposits for one purpose. */
export interface Account {
  readonly participant: string;
  readonly purpose: Purpose;
}

/** The articles of the Business Rules on each of JSCC's purposes. */
const JSCC_ARTICLES: Partial<Record<Purpose, { value: string; cover: string }>> = {
  'clearing-fund': { value: '16(4)', cover: '16(2)' },
  'settlement-facilitation': { value: '52(3)', cover: '52(1)' },
  'jscc-when-issued-margin': { value: '70(3)', cover: '70(1)' },
  'futures-margin': { value: '73-34', cover: '73-34' },
};

export function isJsccPurpose(purpose: Purpose): boolean {
  return JSCC_ARTICLES[purpose] !== undefined;
}

export function citePurpose(purpose: Purpose, subject: 'value' | 'cover', date: IsoDate): Citation {
  const article = JSCC_ARTICLES[purpose]?.[subject];
  if (article === undefined) return citeExchange(date);
  return { rule: `JSCC-BR ${article}`, edition: BUSINESS_RULES_EDITION };
}
