import metadataResponse from 'kafkajs/src/protocol/requests/metadata/v6/response';
import { repairKafkajs } from '.';
import { secondedAnswer } from './metadata';

const ledBy = (leader: number, partitionErrorCode = 0): any => ({
  topicMetadata: [
    { topic: 'one', topicErrorCode: 0, partitionMetadata: [{ partitionId: 0, leader, partitionErrorCode }] },
  ],
});
const says = (leader: number) => Promise.resolve(ledBy(leader));
const frozen = () => new Promise<never>(() => undefined);
const dead = () => Promise.reject(new Error('refused'));

describe('who leads a partition', () => {
  it('is what two brokers say, whatever a third says first and however long it is silent', async () => {
    expect(await secondedAnswer([says(1), says(2), says(2)])).toEqual(ledBy(2));
    expect(await secondedAnswer([frozen(), says(2), says(2)])).toEqual(ledBy(2));
  });

  it('is asked again if two disagree', async () => {
    const again = { type: 'LEADER_NOT_AVAILABLE', retriable: true };
    await expect(secondedAnswer([says(1), says(2), dead()])).rejects.toMatchObject(again);
    await expect(secondedAnswer([says(1), says(2), frozen()])).rejects.toMatchObject(again);
  });

  it('is what the last broker says, and is left to the seeds once none is left', async () => {
    expect(await secondedAnswer([dead(), says(2), dead()])).toEqual(ledBy(2));
    expect(await secondedAnswer([dead(), dead()])).toBeUndefined();
  });

  it('may be nobody without spoiling the answer', async () => {
    repairKafkajs();
    expect(await (metadataResponse as any).parse(ledBy(-1, 5))).toEqual(ledBy(-1));
  });
});
