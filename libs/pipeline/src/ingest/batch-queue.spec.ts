import { BatchQueue, MOST_RECORDS_IN_A_TRANSACTION } from './batch-queue';

const STORED = { refused: [], gaps: {} };

const batch = (topic: string, partition: number, count = 1, rest = {}): any => ({
  topic,
  parts: [
    { records: Array(count).fill({}), stretch: { source: `${topic}/${partition}`, from: 0, to: count } },
  ],
  ...rest,
});

const sourcesIn = ({ parts }: any) => parts.map(({ stretch }: any) => stretch.source).join(' ');

async function transactionsFor(...batches: any[]) {
  const transactions: string[] = [];
  const queue = new BatchQueue(async (joined) => {
    transactions.push(sourcesIn(joined));
    return STORED;
  });
  await Promise.all(batches.map((each) => queue.submit(each)));
  return transactions;
}

describe('the batches of one fetch', () => {
  it('go in one transaction for each topic', async () => {
    expect(await transactionsFor(batch('a', 0), batch('b', 0), batch('a', 1), batch('a', 2))).toEqual([
      'a/0 a/1 a/2',
      'b/0',
    ]);
  });

  it('are joined only up to the size of a transaction', async () => {
    const large = batch('a', 0, MOST_RECORDS_IN_A_TRANSACTION - 1);
    expect(await transactionsFor(large, batch('a', 1, 2), batch('a', 2, 1))).toEqual(['a/0 a/2', 'a/1']);
  });

  it('are kept apart if they are of one partition, or are ticks', async () => {
    expect(await transactionsFor(batch('a', 0), batch('a', 0))).toEqual(['a/0', 'a/0']);
    const ticks = [0, 1].map((partition) => batch('clock', partition, 1, { inputEnds: {} }));
    expect(await transactionsFor(...ticks)).toEqual(['clock/0', 'clock/1']);
  });

  it('all fail with their transaction, and hold up no other', async () => {
    const queue = new BatchQueue(async ({ topic }: any) => {
      if (topic === 'a') throw new Error('the connection was cut');
      return STORED;
    });
    const batches = [batch('a', 0), batch('a', 1), batch('b', 0), batch('c', 0)];
    const settled = await Promise.allSettled(batches.map((each) => queue.submit(each)));
    expect(settled.map(({ status }) => status)).toEqual(['rejected', 'rejected', 'fulfilled', 'fulfilled']);
    expect(await queue.submit(batch('b', 1))).toBe(STORED);
  });
});
