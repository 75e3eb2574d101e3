import { chunkBySize, sendInOrder } from './producing';

const message = (topic: string, key: string, characters: number) => ({
  topic,
  key,
  value: '円'.repeat(characters),
});

describe('sending', () => {
  // Each character is three bytes, so two of 140,000 fit under 1 MB and three do not.
  const messages = ['a', 'b', 'c'].map((key) => message('one', key, 140_000));

  it('splits by bytes, keeps each topic in order, and sends a very large message alone', () => {
    const sends = chunkBySize([
      ...messages,
      message('two', 'x', 1),
      message('one', 'huge', 500_000),
      message('one', 'd', 1),
    ]);
    expect(
      sends.map((send) => send.map(({ topic, messages: sent }) => `${topic}: ${sent.map(({ key }) => key)}`)),
    ).toEqual([['one: a,b', 'two: x'], ['one: c'], ['one: huge'], ['one: d']]);
  });

  it('begins no send while one is unacknowledged, and none after one is rejected', async () => {
    const sendBatch = jest.fn().mockRejectedValue(new Error('the acknowledgement was lost'));
    await expect(sendInOrder({ sendBatch }, messages)).rejects.toThrow('lost');
    expect(sendBatch).toHaveBeenCalledTimes(1);
  });
});
