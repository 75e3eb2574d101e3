import { equalsCut } from './formula';

it.each([
  ['100000', '100', 0, '= 1,000'],
  ['9962', '10', 0, '= 996.2, cut to 996'],
  ['10000', '3', 0, '= 3,333.3333…, cut to 3,333'],
  ['7866', '100', 2, '= 78.66'],
  ['7866.75', '100', 2, '= 78.6675, cut to 78.66'],
  ['-15', '10', 0, '= -1.5, cut to -1'],
])('ends %s ÷ %s to %i places with "%s"', (dividend, divisor, places, ending) => {
  expect(equalsCut(dividend, divisor, places)).toBe(ending);
});
