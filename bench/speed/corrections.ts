import type { Input, Result } from '@kessai/contracts';
import { cut, decimal, plain, product } from '@kessai/rules';
import type { MarketDay } from '../market';
import type { Installation } from './installation';
import { Watch } from './watch';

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
  private constructor(
    private readonly installation: Installation,
    private readonly penalties: Watch,
  ) {}

  static async watch(installation: Installation): Promise<Corrections> {
    const keyOf = (result: Result): string =>
      result.type === 'payment' && result.kind === 'delay-compensation'
        ? `${result.security} ${result.date} ${result.inputs.price}`
        : '';
    return new Corrections(installation, await Watch.start(installation, 'penalties', keyOf));
  }

  /** The milliseconds from sending the price, raised by `yen`, to its revised compensation, which is checked. */
  async time({ time, ...price }: Input<'price'>, yen: number): Promise<number> {
    const value = plain(decimal(price.value).plus(yen));
    const key = `${price.security} ${price.date} ${value}`;
    const { result, milliseconds } = await this.penalties.time(key, () =>
      this.installation.send([{ ...price, value }]),
    );
    const { amount, inputs } = result as Result<'payment'>;
    const expected = cut(product(value, inputs.quantity ?? 0, inputs.days ?? 1, 4), 10_000);
    if (!expected.eq(amount)) throw new Error(`${key} gave ${amount}, not ${plain(expected)}`);
    return milliseconds;
  }

  close(): Promise<void> {
    return this.penalties.close();
  }
}
