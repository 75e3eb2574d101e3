import fc from 'fast-check';
import { SharedRoom, Top } from './top';

const ascending = (first: number, second: number) => first - second;

test('keeps the longest head of the sorted list that fits, in whatever order the items come', () => {
  const weigh = (item: number) => 1 + (item % 5);
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(99), { maxLength: 40 }), fc.nat(30), (items, room) => {
      const top = new Top(room, ascending, weigh);
      for (const item of items) top.add(item);
      let weight = 0;
      expect(top.items).toEqual(
        items.toSorted(ascending).filter((item, index) => (weight += weigh(item)) <= room || index === 0),
      );
      expect(top.count).toBe(items.length);
    }),
    { seed: 1 },
  );
});

test('lists that share a room get shorter as more are made', () => {
  const room = new SharedRoom(6, 4, ascending);
  const first = room.list();
  for (const item of [5, 4, 3, 2, 1]) first.add(item);
  expect(first.items).toEqual([1, 2, 3, 4]);
  room.list();
  room.list();
  expect(first.items).toEqual([1, 2]);
});
