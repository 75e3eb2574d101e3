import { factKey, type InputMessage, INPUTS, type InputTopic } from '@kessai/contracts';
import { describeError, readConfig, TopicClient } from '@kessai/pipeline';
import { waitFor } from '@kessai/tools';
import { generateMarket, type Market, MARKET_DAY, scaled } from '../market';
import { scramble } from '../simulation';
import { Turns } from './turns';

const FAULTS_IN_A_DAY = 4;

/** A hundredth of the market, with more of it failing, for as many days as the round needs. */
export function marketFor(seed: number, faults: number): Market {
  const days = Math.ceil(faults / FAULTS_IN_A_DAY);
  return generateMarket({
    ...scaled(MARKET_DAY, 0.01),
    seed,
    days,
    participants: 12,
    failingShare: 0.1,
    incidents: true,
  });
}

/** Sends a market in disorder, so that results are revised while the faults strike. */
export class Load {
  readonly messages: readonly InputMessage[];
  private readonly turns = new Turns();
  private topics: TopicClient;
  private sent = 0;

  constructor(
    market: Market,
    environment: NodeJS.ProcessEnv,
    private readonly stopping: AbortSignal,
  ) {
    this.messages = scramble(market, market.shape.seed, { driftHours: 36, mishapEvery: 10, ticksInADay: 24 });
    this.topics = new TopicClient(readConfig({ ...environment, KESSAI_LOG_LEVEL: 'silent' }));
  }

  /** Sends what is left of the first `share` of the messages. A tick goes alone, once all before it are acknowledged. */
  sendUpTo(share: number): Promise<void> {
    return this.turns.take(async () => {
      const due = this.messages.slice(this.sent, Math.round(this.messages.length * share));
      while (due.length > 0) {
        const tick = due.findIndex(({ type }) => type === 'clock');
        const batch = due.splice(0, tick === -1 ? due.length : Math.max(tick, 1));
        await this.sendUntilAcknowledged(batch);
        this.sent += batch.length;
      }
    });
  }

  /**
   * A new partition moves keys, and of two versions with the same `time` on different partitions either may be read
   * last. So each mistake that awaits such a correction gets it first. Every partition then ends on the true version,
   * and no order of reading them, now or in a recovery, can change the books.
   */
  whileKeysMove(topic: InputTopic, addPartition: () => Promise<void>): Promise<void> {
    const rank = (message: InputMessage): string => `${factKey(message)} ${message.time}`;
    const onTopic = ({ type }: InputMessage): boolean => INPUTS[type].topic === topic;
    return this.turns.take(async () => {
      const begun = new Set(this.messages.slice(0, this.sent).filter(onTopic).map(rank));
      const toCome = this.messages.slice(this.sent).filter(onTopic);
      await this.sendUntilAcknowledged(toCome.filter((message) => begun.has(rank(message))));
      await addPartition();
      // The old client would go on with the old count of partitions, until some moment of its own.
      await this.topics.close();
      this.topics = new TopicClient(this.topics.config);
    });
  }

  stop(): Promise<void> {
    return this.topics.close();
  }

  private async sendUntilAcknowledged(batch: readonly InputMessage[]): Promise<void> {
    let cause: unknown;
    await waitFor(
      () => `Kafka to take the inputs: ${describeError(cause)}`,
      async () => {
        this.stopping.throwIfAborted();
        try {
          await this.topics.send(batch);
          return true;
        } catch (error) {
          cause = error;
          return false;
        }
      },
    );
  }
}
