import { keyOf, keysFromBytes, keysToBytes, rackOf } from './keys';

describe('keys', () => {
  // Worked out apart from this code, in whole numbers. Stored databases hold them.
  it.each([
    ['delivery-status/D-1001', 1052907964209202],
    ['price/7203/2026-06-01', 5787275152201780],
    ['waiver/約定番号', 5892464638298419],
  ])('never change: %s', (place, key) => expect(keyOf(place)).toBe(key));

  it('put a hundred ids in sequence on one rack, each in a slot of its own', () => {
    const keys = Array.from({ length: 200 }, (_, index) => keyOf(`delivery-status/D-${1000 + index}`));
    expect([new Set(keys).size, new Set(keys.map(rackOf)).size]).toEqual([200, 2]);
    expect(keys.filter((key) => key === rackOf(key))).toEqual([]);
  });

  it("keep each day's prices on racks of their own", () => {
    const rack = (place: string) => rackOf(keyOf(`price/${place}`));
    expect(rack('7203/2026-06-01')).toBe(rack('7267/2026-06-01'));
    expect(rack('7203/2026-06-01')).not.toBe(rack('7203/2026-06-02'));
  });

  it('survive as bytes, up to the largest', () => {
    const keys = [1, Number.MAX_SAFE_INTEGER];
    expect(keysFromBytes(keysToBytes(keys))).toEqual(keys);
  });
});
