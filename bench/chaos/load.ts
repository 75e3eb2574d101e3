import type { InputMessage } from '@kessai/contracts';
import { describeError, readConfig, TopicClient } from '@kessai/pipeline';
import { waitFor } from '@kessai/tools';
import { generateMarket, type Market, MARKET_DAY, scaled } from '../market';
import { scramble } from '../simulation';

const FAULTS_IN_A_DAY = 3;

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
  private readonly topics: TopicClient;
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
  async sendUpTo(share: number): Promise<void> {
    const due = this.messages.slice(this.sent, Math.round(this.messages.length * share));
    while (due.length > 0) {
      const tick = due.findIndex(({ type }) => type === 'clock');
      const batch = due.splice(0, tick === -1 ? due.length : Math.max(tick, 1));
      await this.sendUntilAcknowledged(batch);
      this.sent += batch.length;
    }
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
