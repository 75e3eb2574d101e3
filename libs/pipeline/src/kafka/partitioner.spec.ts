import fc from 'fast-check';
import { Partitioners } from 'kafkajs';
import { partitionOfKey } from './partitioner';

it('puts each key where kafkajs, and so release 0.1.0, puts it', () => {
  const released = Partitioners.DefaultPartitioner();
  fc.assert(
    fc.property(
      fc.string({ unit: 'grapheme', maxLength: 60 }),
      fc.integer({ min: 1, max: 50 }),
      (key, count) => {
        const partitionMetadata: any = Array.from({ length: count }, (_, partitionId) => ({
          partitionId,
          leader: 1,
        }));
        const expected = released({ topic: 'one', partitionMetadata, message: { key, value: null } });
        expect(partitionOfKey(key, count)).toBe(expected);
      },
    ),
    { seed: 1, numRuns: 2_000 },
  );
});
