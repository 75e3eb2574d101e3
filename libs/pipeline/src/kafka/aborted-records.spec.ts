import { hideAbortedRecords } from './aborted-records';

const ABORT = Buffer.from([0, 0, 0, 0]);
const COMMIT = Buffer.from([0, 0, 0, 1]);

/** A log from offset 10, written as `producer` for a record and `producer:abort` or `producer:commit` for a marker. */
function visible(log: string[], aborted: [string, number][], keys = {}) {
  const messages = log.map((entry, index) => {
    const [producerId = '', marker] = entry.split(':');
    return {
      offset: String(10 + index),
      key: marker ? (marker === 'abort' ? ABORT : COMMIT) : (keys[10 + index] ?? null),
      value: null,
      headers: {},
      isControlRecord: marker !== undefined,
      batchContext: { producerId, inTransaction: producerId !== 'plain' },
    };
  });
  const abortedTransactions = aborted.map(([producerId, offset]) => ({
    producerId,
    firstOffset: String(offset),
  }));
  hideAbortedRecords({ messages, abortedTransactions, lastStableOffset: '99' });
  return messages.filter((message) => !message.isControlRecord).map(({ offset }) => Number(offset));
}

describe('aborted records', () => {
  it('are hidden when transactions overlap and are listed in the order that they ended', () => {
    expect(
      visible(
        ['A', 'B', 'plain', 'B:abort', 'A', 'A:abort'],
        [
          ['B', 11],
          ['A', 10],
        ],
      ),
    ).toEqual([12]);
  });

  it('are hidden when several transactions began before the fetch', () => {
    expect(
      visible(
        ['B', 'A', 'A:abort', 'B:abort'],
        [
          ['A', 3],
          ['B', 4],
        ],
      ),
    ).toEqual([]);
  });

  it("do not take the producer's next transaction with them", () => {
    expect(
      visible(
        ['A', 'A:abort', 'A', 'A:commit', 'A', 'A:abort'],
        [
          ['A', 10],
          ['A', 14],
        ],
      ),
    ).toEqual([12]);
  });

  it('do not end at a record whose key looks like a marker', () => {
    expect(visible(['A', 'A', 'A:abort'], [['A', 10]], { 10: ABORT })).toEqual([]);
  });
});
