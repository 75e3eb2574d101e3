import { Calendar, type IsoDate } from '@kessai/rules';
import { Random } from './random';
import type { MarketShape } from './shape';

export interface Issue {
  readonly security: string;
  readonly kind: 'stock' | 'investment-trust' | 'government-bond';
  /** The level round which its prices move, in hundredths of a yen. */
  readonly levelSen: bigint;
}

/** As long as the longest fail, so that the first full day has fails of every age. */
export const LEAD_IN_DAYS = 5;

const MOST_DEALERS = 30;

const code = (letter: string, index: number, digits: number): string =>
  letter + String(index + 1).padStart(digits, '0');

/** What all of a market's days share. Days are numbered from 0, the first full one; the lead-in's are negative. */
export class World {
  readonly participants: readonly string[];
  /** The participants that trade government bonds. */
  readonly dealers: readonly string[];
  readonly stocks: readonly Issue[];
  readonly bonds: readonly Issue[];
  /** The stocks come first. */
  readonly issues: readonly Issue[];
  /** A weekday that a `calendar-day` closes, in a market with incidents. */
  readonly closedDay: IsoDate | undefined;
  private readonly calendar: Calendar;
  private readonly dates = new Map<number, IsoDate>();

  constructor(readonly shape: MarketShape) {
    const random = this.random('issues');
    const tenth = Math.floor(shape.issues / 10);
    const list = (length: number, letter: string, kind: Issue['kind'], level: () => bigint): Issue[] =>
      Array.from({ length }, (_, index) => ({ security: code(letter, index, 5), kind, levelSen: level() }));
    // Shares stay below ¥3,000, where the tick is ¥1.
    this.stocks = list(shape.issues - 2 * tenth, 'S', 'stock', () => random.lots(500, 2_500, 100n));
    const funds = list(tenth, 'F', 'investment-trust', () => random.lots(1_000, 2_500, 100n));
    this.bonds = list(tenth, 'G', 'government-bond', () => random.lots(9_000, 10_400));
    this.issues = [...this.stocks, ...funds, ...this.bonds];
    this.participants = Array.from({ length: shape.participants }, (_, index) => code('P', index, 3));
    this.dealers = this.participants.slice(0, shape.onePair ? 2 : MOST_DEALERS);
    this.closedDay = shape.incidents ? new Calendar().plus(shape.firstDay, 4) : undefined;
    this.calendar = new Calendar((date) => (date === this.closedDay ? false : undefined));
  }

  random(...label: readonly (string | number)[]): Random {
    return new Random(this.shape.seed, ...label);
  }

  dateOf(day: number): IsoDate {
    const date = this.dates.get(day) ?? this.calendar.plus(this.calendar.onOrAfter(this.shape.firstDay), day);
    this.dates.set(day, date);
    return date;
  }

  /** The instant of a Tokyo time of day, given as HH:MM. */
  at(day: number, timeOfDay: string): string {
    return `${this.dateOf(day)}T${timeOfDay}:00+09:00`;
  }

  /** Gives, call by call, the times of `count` messages spread evenly between two times of day. */
  spread(day: number, from: string, to: string, count: number): () => string {
    const date = this.dateOf(day);
    const [first, last] = [Date.parse(`1970-01-01T${from}Z`), Date.parse(`1970-01-01T${to}Z`)];
    let [given, second, time] = [0, -1, ''];
    return () => {
      const next = Math.floor((first + ((last - first) * given++) / count) / 1000);
      if (next !== second) time = `${date}T${new Date(next * 1000).toISOString().slice(11, 19)}+09:00`;
      second = next;
      return time;
    };
  }
}
