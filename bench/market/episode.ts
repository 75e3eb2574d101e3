import type { Input } from '@kessai/contracts';
import { fromSen } from './prices';
import type { Random } from './random';
import type { World } from './world';

/** An episode begins every week. Each tells the same stories in securities of its own, with other figures. */
export const EPISODE_DAYS = 5;

/** The means to tell a story. Its days count from the first of the episode. */
export class Episode {
  readonly messages: Input[] = [];
  readonly random: Random;
  readonly deliverer: string;
  readonly receiver: string;

  constructor(
    readonly world: World,
    readonly start: number,
  ) {
    this.random = world.random('episode', start);
    [this.deliverer, this.receiver] = this.random.pair(world.dealers);
  }

  name(stem: string): string {
    return `${stem}-${this.start / EPISODE_DAYS}`;
  }

  date(day: number): string {
    return this.world.dateOf(this.start + day);
  }

  say(day: number, timeOfDay: string, fact: Untimed<Input>): void {
    this.messages.push({ ...fact, time: this.world.at(this.start + day, timeOfDay) });
  }

  /** A fail of ten lots from day `first`, with its prices, of which two are delivered two days later. */
  fail(security: string, lot: bigint, days: number, levelSen: bigint, first = 0): void {
    for (let day = first; day <= days; day += 1) {
      const date = this.date(day);
      const unsettled = String(lot * (day === days ? 0n : day < first + 2 ? 10n : 8n));
      const status = {
        type: 'delivery-status',
        date,
        security,
        settlementDate: this.date(first),
        unsettled,
      } as const;
      const notified = day < days && this.random.oneIn(3) ? { notified: String(lot) } : {};
      this.say(day, '13:10', {
        ...status,
        obligationId: `${security}-D`,
        participant: this.deliverer,
        side: 'deliver',
      });
      this.say(day, '13:10', {
        ...status,
        ...notified,
        obligationId: `${security}-R`,
        participant: this.receiver,
        side: 'receive',
      });
      for (const kind of ['dvp-clearing', 'close'] as const) {
        const value = fromSen(levelSen + this.random.lots(0, 4, 100n));
        this.say(day, '15:31', { type: 'price', security, date, kind, exchange: 'tokyo', value });
      }
    }
  }
}

type Untimed<Fact> = Fact extends unknown ? Omit<Fact, 'time'> : never;
