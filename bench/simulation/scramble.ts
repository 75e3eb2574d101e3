import type { Input, InputMessage } from '@kessai/contracts';
import { formatInstant, type Instant, parseInstant, tokyoDate, tokyoTime } from '@kessai/rules';
import { cleanPass, type Market, Random } from '../market';
import { cancellationOf, misstated, phantomOf } from './mistakes';

/** How disorderly a feed is. */
export interface Disorder {
  /** The most by which a message is sent before or after its time. */
  readonly driftHours: number;
  /** One fact in so many is sent twice, one is corrected, and one has a phantom that is later cancelled. */
  readonly mishapEvery: number;
  readonly ticksInADay: number;
}

const HOUR = 3_600_000;

/** The moments at which something falls due, where a tick is likeliest to find a fault. */
const DUE_TIMES = ['09:00', '14:30', '15:30', '16:00', '16:45', '17:00', '17:30', '19:00'];

const timeOf = ({ time }: InputMessage): Instant => parseInstant(time ?? '');
const issuedAt = (message: InputMessage, at: Instant): InputMessage => ({
  ...message,
  time: formatInstant(at),
});

/** Whether a buy-in or a netting may read the fact. Decisions are never rewritten, so it must not come late. */
function isDecisive(fact: Input, boughtIn: ReadonlySet<string>): boolean {
  switch (fact.type) {
    case 'price':
      return boughtIn.has(fact.security) && fact.kind !== 'dvp-clearing';
    case 'delivery-status':
    case 'corporate-event':
    case 'instrument':
      return boughtIn.has(fact.security);
    case 'directive':
      return fact.kind !== 'no-fail' && fact.kind !== 'substitute-price';
    case 'close-out':
    case 'collateral-holding':
    case 'collateral-requirement':
    case 'collateral-ratio':
    case 'default-loss':
    case 'default-recovery':
    case 'default-resource':
    case 'default-share':
    case 'delivery-slip':
    case 'derivative':
    case 'dvp-movement':
    case 'exercise-notice':
    case 'financial-report':
    case 'futures-tender':
    case 'jgb-status':
    case 'position-transfer':
    case 'reference-rate':
    case 'trade':
    case 'waiver':
      return false;
    default:
      return true;
  }
}

/** Messages, each with the moment of business time at which it is sent. */
class Feed {
  private readonly sends: { at: Instant; message: InputMessage }[] = [];

  constructor(
    private readonly random: Random,
    private readonly disorder: Disorder,
  ) {}

  addFact(fact: Input, decisive: boolean): void {
    const { random } = this;
    const { mishapEvery } = this.disorder;
    const time = timeOf(fact);
    const sentAt = this.send(fact, decisive ? this.before(time) : this.near(time));
    if (random.oneIn(mishapEvery)) this.send(fact, this.near(time));
    if (random.oneIn(mishapEvery)) {
      const wrong = random.oneIn(4) ? cancellationOf(fact) : misstated(fact);
      // A request is answered at its own time, so only a correction of the same time comes soon enough.
      const sameTime = fact.type === 'buyin-request' || fact.type === 'buyin-withdrawal' || random.oneIn(3);
      if (sameTime) this.send(issuedAt(wrong, time), this.before(sentAt));
      else this.send(issuedAt(wrong, time - 1), this.near(time));
    }
    const phantom = random.oneIn(mishapEvery) ? phantomOf(fact) : undefined;
    if (phantom) this.addPhantom(phantom, time, decisive);
  }

  /** A tick is sent at its own time, so it follows everything that is sent in time. Some come again, stale. */
  addTicks(close: Instant): void {
    const { random } = this;
    for (let tick = 0; tick < this.disorder.ticksInADay; tick += 1) {
      const at = random.oneIn(2)
        ? tokyoTime(tokyoDate(close), random.pick(DUE_TIMES)) + random.between(-1, 1) * 1000
        : close - random.between(0, 18 * 3_600) * 1000;
      this.addTick(at);
      if (random.oneIn(10)) this.addTick(at, at + this.drift());
    }
  }

  addTick(time: Instant, sentAt = time): void {
    this.send({ type: 'clock', time: formatInstant(time) }, sentAt);
  }

  inOrder(): InputMessage[] {
    return this.sends.sort((first, second) => first.at - second.at).map(({ message }) => message);
  }

  private addPhantom(phantom: Input, time: Instant, decisive: boolean): void {
    // A trade may be withdrawn after its instructions are out, until netting is fixed at 17:30.
    const cancelledAt = phantom.type === 'jgb-trade' ? tokyoTime(tokyoDate(time), '17:29') : time + 1000;
    this.send(issuedAt(phantom, time), this.before(time));
    this.send(
      issuedAt(cancellationOf(phantom), cancelledAt),
      decisive ? cancelledAt - 1 : this.near(cancelledAt),
    );
  }

  private send(message: InputMessage, at: Instant): Instant {
    this.sends.push({ at, message });
    return at;
  }

  private drift(): number {
    return this.random.between(1, this.disorder.driftHours * HOUR);
  }

  private before(time: Instant): Instant {
    return time - this.drift();
  }

  private near(time: Instant): Instant {
    return this.random.oneIn(2) ? time + this.drift() : this.before(time);
  }
}

function anyDisorder(random: Random): Disorder {
  return {
    driftHours: random.pick([1, 12, 72, 1_000]),
    mishapEvery: random.pick([2, 5, 20]),
    ticksInADay: random.pick([0, 1, 2, 5]),
  };
}

/**
 * The market as a disorderly feed would send it: out of order, with duplicates, corrections, cancellations and ticks
 * of its own. It must come to the same books as `cleanPass`. Each tick is to be sent only after all before it.
 */
export function scramble(market: Market, seed: number, disorder?: Disorder): InputMessage[] {
  const random = new Random(seed, 'scramble');
  const feed = new Feed(random, disorder ?? anyDisorder(random));
  const messages = [...cleanPass(market)];
  const boughtIn = new Set(messages.flatMap((each) => (each.type === 'buyin-request' ? each.security : [])));
  for (const message of messages) {
    if (message.type === 'clock') feed.addTicks(timeOf(message));
    else feed.addFact(message, isDecisive(message, boughtIn));
  }
  feed.addTick(timeOf(messages.at(-1) as Input));
  return feed.inOrder();
}
