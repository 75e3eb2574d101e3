import { inForce } from './dated';

const table = [{ from: '2010-07-16' }, { from: '2019-07-01' }];

it.each([
  ['2010-07-16', '2010-07-16'],
  ['2019-06-30', '2010-07-16'],
  ['2019-07-01', '2019-07-01'],
])('on %s applies the entry from %s', (date, from) => {
  expect(inForce(table, date)).toEqual({ from });
});

it('applies nothing before the first entry', () => {
  expect(() => inForce(table, '2010-07-15')).toThrow('No edition covers 2010-07-15');
});
