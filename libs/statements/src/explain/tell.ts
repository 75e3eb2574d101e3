import { type Result, type ResultType, resultTypeOf } from '@kessai/contracts';
import { grouped } from '@kessai/rules';
import { describeOrigin, titled, words } from '../text';
import { type Account, account, type Tellers } from './account';
import { BUYIN_TELLERS } from './buyin';
import { CLEARING_TELLERS } from './clearing';
import { COLLATERAL_TELLERS } from './collateral';
import { DERIVATIVE_TELLERS } from './derivatives';
import { FAIL_TELLERS } from './fails';
import { MEMBERSHIP_TELLERS } from './membership';
import { NETTING_TELLERS } from './netting';
import { PAYMENT_TELLERS } from './payments';

const RULEBOOKS: Readonly<Record<string, string>> = {
  'JSCC-FAIL': "JSCC's rules on delivery failure and buy-in",
  'JSCC-BR': "JSCC's Business Rules",
  'TSE-SUB': "the Tokyo Stock Exchange's rules on securities in lieu of money",
  'JSDA-RTGS': "JSDA's guidelines for real-time gross settlement of government bonds",
  KESSAI: "Kessai's own checks",
};

const TELLERS: Tellers<ResultType> = {
  ...PAYMENT_TELLERS,
  ...FAIL_TELLERS,
  ...BUYIN_TELLERS,
  ...COLLATERAL_TELLERS,
  ...NETTING_TELLERS,
  ...CLEARING_TELLERS,
  ...DERIVATIVE_TELLERS,
  ...MEMBERSHIP_TELLERS,
  alert: ({ severity, code, date, message }) =>
    account(`${titled(severity)} of ${date}: ${words(code)}.`, message),
  'dead-letter': ({ origin, message, original }) =>
    account(`The input at ${describeOrigin(origin)} was refused.`, message, `It read: ${original}`),
};

export function tell(result: Result): Account {
  return (TELLERS[resultTypeOf(result)] as (result: Result) => Account)(result);
}

export function citationOf({ rule }: Result): string {
  const rulebook = RULEBOOKS[rule.split(' ')[0] ?? ''];
  return rulebook === undefined ? rule : `${rule}, of ${rulebook}`;
}

const FIGURE = /^-?\d+(\.\d+)?$/;

/** A payment's input as a person reads it. Rates are percent. */
export function inputShown(name: string, value: string): string {
  if (!FIGURE.test(value)) return value;
  return /rate$/i.test(name) ? `${value}%` : grouped(value);
}
