import { plain } from '../money/decimal';
import { apportion } from './apportion';

const shares = (total: string, weights: readonly string[]): string[] =>
  apportion(total, weights, (weight) => weight).map(([, share]) => plain(share));

describe('apportion', () => {
  it('gives the odd units to the largest remainders', () => {
    // 10 × 1/7, 2/7 and 4/7 are 1.43, 2.86 and 5.71.
    expect(shares('10', ['1', '2', '4'])).toEqual(['1', '3', '6']);
  });

  it('breaks a tie for the earlier claim, and gives nothing for no weight', () => {
    expect(shares('5', ['0', '0.5', '0.5', '0.5'])).toEqual(['0', '2', '2', '1']);
  });

  it('needs no weight to apportion nothing', () => {
    expect(shares('0', ['0', '0'])).toEqual(['0', '0']);
  });

  it('refuses what it cannot add up to', () => {
    expect(() => shares('1', ['0'])).toThrow('no weight');
    expect(() => shares('1.5', ['1'])).toThrow('no whole shares');
  });
});
