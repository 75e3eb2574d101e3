import { PartitionWriter } from './partition-writer';

const message = (key: string, characters = 1) => ({ topic: 'one', key, value: '円'.repeat(characters) });
const acknowledged = (baseOffset: number, partition = 0) => ({
  topics: [{ topicName: 'one', partitions: [{ partition, errorCode: 0, baseOffset: String(baseOffset) }] }],
});

/** A writer whose requests get these answers, which no sound broker could be made to give. */
function writerAnswered(...answers: object[]) {
  const sent: string[] = [];
  const produce = async ({ topicData }: any) => {
    const [{ firstSequence, messages }] = topicData[0].partitions;
    sent.push(`${firstSequence}: ${messages.map(({ key }) => key)}`);
    return answers.shift();
  };
  const link: any = { retrying: (_topics, ask) => ask(), leaderOf: async () => ({ produce }) };
  return {
    sent,
    writer: new PartitionWriter(link, { producerId: 1, producerEpoch: 0 }, { topic: 'one', partition: 0 }),
  };
}

describe('writing to a partition', () => {
  it('splits by bytes, in order, and sends a very large message alone', async () => {
    // Each character is three bytes, so two of 140,000 fit under 1 MB and three do not.
    const messages = [
      ...['a', 'b', 'c'].map((key) => message(key, 140_000)),
      message('huge', 500_000),
      message('d'),
    ];
    const { writer, sent } = writerAnswered(...[7, 9, 15, 16].map((offset) => acknowledged(offset)));
    expect(await writer.write(messages)).toEqual({ first: 7, count: 5 });
    expect(sent).toEqual(['0: a,b', '2: c', '3: huge', '4: d']);
  });

  it.each([
    ['names no partition', { topics: [] }],
    ['names another partition', acknowledged(9, 1)],
    ['gives no offset', acknowledged(-1)],
    ['gives the offset of an earlier batch', acknowledged(7)],
  ])('fails if the answer %s', async (_name, answer) => {
    const { writer } = writerAnswered(acknowledged(7), answer);
    await writer.write([message('a')]);
    await expect(writer.write([message('b')])).rejects.toThrow(
      'one/0 did not acknowledge 1 messages at offset 8 or later',
    );
  });
});
