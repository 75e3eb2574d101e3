import type { Consumer } from 'kafkajs';
import type { Input, Result } from '@kessai/contracts';
import { createKafka, createLogger, topicName } from '@kessai/pipeline';
import { cut, decimal, plain, product } from '@kessai/rules';
import type { MarketDay } from '../market';
import type { Installation } from './installation';

const LONGEST_WAIT_MILLISECONDS = 60_000;

/** The day's clearing prices of the securities that fail on it, but for those being bought in. */
export function pricesOfFails(day: MarketDay): Input<'price'>[] {
  const messages = [...day.messages()];
  const failing = new Set(
    messages.flatMap((each) =>
      each.type === 'delivery-status' && each.unsettled !== '0' ? each.security : [],
    ),
  );
  for (const each of messages) if (each.type === 'buyin-offer') failing.delete(each.security);
  return messages.filter(
    (each): each is Input<'price'> =>
      each.type === 'price' && each.kind === 'dvp-clearing' && failing.has(each.security),
  );
}

/** Corrects prices, and times each until a read_committed consumer sees a payment revised to it. */
export class Corrections {
  private readonly awaited = new Map<string, (payment: Result<'payment'>) => void>();

  private constructor(
    private readonly installation: Installation,
    private readonly consumer: Consumer,
  ) {}

  static async watch(installation: Installation): Promise<Corrections> {
    const { config } = installation;
    const consumer = createKafka(config, 'accounting', createLogger('silent')).consumer({
      groupId: topicName(config, `accounting-${Date.now()}`),
      maxWaitTimeInMs: 500,
    });
    const corrections = new Corrections(installation, consumer);
    const fetched = new Promise((resolve) => consumer.on(consumer.events.FETCH, resolve));
    await consumer.connect();
    await consumer.subscribe({ topics: [topicName(config, 'penalties')] });
    await consumer.run({
      eachMessage: ({ message }) =>
        Promise.resolve(corrections.see(JSON.parse(String(message.value)) as Result<'payment'>)),
    });
    await fetched;
    return corrections;
  }

  /** The milliseconds from sending the price, raised by `yen`, to its revised compensation, which is checked. */
  async time({ time, ...price }: Input<'price'>, yen: number): Promise<number> {
    const value = plain(decimal(price.value).plus(yen));
    const key = `${price.security} ${price.date} ${value}`;
    const revised = new Promise<Result<'payment'>>((resolve, reject) => {
      this.awaited.set(key, resolve);
      setTimeout(
        () => reject(new Error(`No payment was revised to ${key}`)),
        LONGEST_WAIT_MILLISECONDS,
      ).unref();
    });
    const start = performance.now();
    const [{ amount, inputs }] = await Promise.all([revised, this.installation.send([{ ...price, value }])]);
    const milliseconds = performance.now() - start;
    const expected = cut(product(value, inputs.quantity ?? 0, inputs.days ?? 1, 4), 10_000);
    if (!expected.eq(amount)) throw new Error(`${key} gave ${amount}, not ${plain(expected)}`);
    return milliseconds;
  }

  close(): Promise<void> {
    return this.consumer.disconnect();
  }

  private see(payment: Result<'payment'>): void {
    if (payment.kind !== 'delay-compensation') return;
    const key = `${payment.security} ${payment.date} ${payment.inputs.price}`;
    this.awaited.get(key)?.(payment);
    this.awaited.delete(key);
  }
}
