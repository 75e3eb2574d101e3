import { compareText, groupBy } from './collections';

it('orders text by code unit, so digits are not numbers and capitals come first', () => {
  expect(['a', 'T9', 'B', 'T10', 'あ'].sort(compareText)).toEqual(['B', 'T10', 'T9', 'a', 'あ']);
  expect(compareText('a', 'a')).toBe(0);
});

it('groups in order of first appearance', () => {
  expect([...groupBy(['b2', 'a1', 'b1'], (item) => item[0])]).toEqual([
    ['b', ['b2', 'b1']],
    ['a', ['a1']],
  ]);
});
