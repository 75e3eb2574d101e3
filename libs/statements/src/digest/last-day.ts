import { joinKey, type Result, type Side } from '@kessai/contracts';
import { compareText, cut, type IsoDate, product } from '@kessai/rules';
import { entryOf, largestFirst, Tally } from './tally';
import { SharedRoom, Top } from './top';

type Position = Result<'fail-position'>;
export type Cover = Result<'collateral-cover'>;
type Holding = Result<'collateral-value'>;

const MOST_FAILS = 200;
const MOST_ACCOUNTS = 150;
const HOLDINGS_IN_ALL = 2_000;
const MOST_HOLDINGS_IN_AN_ACCOUNT = 30;

/** Fails of this age or more are counted together. */
export const OLDEST_AGE = 7;

/** Keeps what is known of the latest day, and forgets it when a later one comes. */
export class LastDay<Day> {
  date: IsoDate = '';
  day: Day;

  constructor(private readonly begin: () => Day) {
    this.day = begin();
  }

  on(date: IsoDate): Day | undefined {
    if (date > this.date) [this.date, this.day] = [date, this.begin()];
    return date === this.date ? this.day : undefined;
  }
}

export class FailsOfDay {
  /** How many fails there are, and what their next day comes to. */
  readonly nextDay: Record<Side, Tally> = { deliver: new Tally(), receive: new Tally() };
  readonly byAge: Record<Side, number[]> = { deliver: [], receive: [] };
  unpriced = 0;
  readonly worst = new Top<Position>(
    MOST_FAILS,
    (first, second) =>
      compareText(first.side, second.side) ||
      second.age - first.age ||
      largestFirst(first.nextDayCost ?? '', second.nextDayCost ?? '') ||
      compareText(first.id, second.id),
  );

  add(position: Position): void {
    const ages = this.byAge[position.side];
    const age = Math.min(position.age, OLDEST_AGE);
    ages[age] = (ages[age] ?? 0) + 1;
    this.nextDay[position.side].add(position.nextDayCost ?? 0n);
    if (position.nextDayCost === null) this.unpriced += 1;
    this.worst.add(position);
  }
}

/** Deposits as a whole percentage of the requirement, rounded down so that a shortfall never shows as 100. */
function percentCovered({ deposited, required }: Cover): number {
  return required === '0' ? Number.MAX_SAFE_INTEGER : cut(product(deposited, 100), required).toNumber();
}

export class CoverOfDay {
  readonly required = new Tally();
  readonly deposited = new Tally();
  readonly short = new Tally();
  readonly thinnest = new Top<{ cover: Cover; percent: number }>(
    MOST_ACCOUNTS,
    (first, second) => first.percent - second.percent || compareText(first.cover.id, second.cover.id),
  );

  private readonly holdings = new Map<string, Top<Holding>>();
  private readonly room = new SharedRoom<Holding>(
    HOLDINGS_IN_ALL,
    MOST_HOLDINGS_IN_AN_ACCOUNT,
    (first, second) => largestFirst(first.value, second.value) || compareText(first.id, second.id),
  );

  add(cover: Cover): void {
    this.required.add(cover.required);
    this.deposited.add(cover.deposited);
    if (cover.shortfall !== '0') this.short.add(cover.shortfall);
    this.thinnest.add({ cover, percent: percentCovered(cover) });
  }

  holdingsOf({ participant, purpose }: Cover | Holding): Top<Holding> {
    return entryOf(this.holdings, joinKey([participant, purpose]), () => this.room.list());
  }
}
