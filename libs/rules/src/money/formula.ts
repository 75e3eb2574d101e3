import { cut, decimal, type Figure, grouped, sum } from './decimal';

const PLACES_SHOWN = 4;

/** The end of a formula: `= 1,000`, or `= 996.2, cut to 996`, or `= 307,458.143…, cut to 307,458`. */
export function equalsCut(dividend: Figure, divisor: Figure = 1, places = 0): string {
  const isExact = (quotient: Figure): boolean =>
    decimal(quotient).times(decimal(divisor)).eq(decimal(dividend));
  const result = cut(dividend, divisor, places);
  if (isExact(result)) return `= ${grouped(result)}`;
  const longer = cut(dividend, divisor, places + PLACES_SHOWN);
  return `= ${grouped(longer)}${isExact(longer) ? '' : '…'}, cut to ${grouped(result)}`;
}

/** Named figures and their total: `2,500,000 sold − 1,008,000 deferred = 1,492,000`. */
export function signedSum(terms: readonly (readonly [figure: Figure, name: string])[]): string {
  const shown = terms.map(([figure, name], index) => {
    const [isNegative, size] = [decimal(figure).lt(0), grouped(decimal(figure).abs())];
    const sign = index === 0 ? (isNegative ? '−' : '') : isNegative ? ' − ' : ' + ';
    return `${sign}${size} ${name}`;
  });
  return `${shown.join('') || '0'} = ${grouped(sum(terms.map(([figure]) => figure))).replace('-', '−')}`;
}
