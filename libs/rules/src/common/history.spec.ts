import { factAsOf } from './history';

const history = [
  { knownFrom: 10, fact: 'first' },
  { knownFrom: 20, fact: undefined },
  { knownFrom: 30, fact: 'second' },
];

it.each([
  [9, undefined],
  [10, 'first'],
  [19, 'first'],
  [20, undefined],
  [Infinity, 'second'],
])('a key that was stated, cancelled and stated again holds, at %d, %s', (instant, fact) => {
  expect(factAsOf(history, instant)).toBe(fact);
});
