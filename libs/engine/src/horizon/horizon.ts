import { addDays, addMonths, type IsoDate } from '@kessai/rules';
import type { Service } from '../declare/service';
import { UNDATED } from '../declare/timing';
import { dateOfUnit } from '../declare/unit';

/** No day's amounts rest on a fact that is dated further off than this, on either side. */
const REACH_DAYS = 35;

/** An amount may wait for a fact that is dated a few business days before it. */
const LEAD_DAYS = 14;

/** Three lines, a reach apart, so that all that a fact bears on can be evaluated, and all that this reads is held. */
export class Horizon {
  /** Units that ended before this day are never evaluated again. */
  readonly frozenBefore: IsoDate;
  /** What ended before this day is cut, unless a unit that is not frozen reads it. */
  readonly cutBefore: IsoDate;

  /** @param date Facts about earlier days are refused. */
  constructor(readonly date: IsoDate) {
    this.frozenBefore = addDays(date, -REACH_DAYS);
    this.cutBefore = addDays(this.frozenBefore, -REACH_DAYS);
  }

  /** `lastDay` is that of the unit's last evaluation, if it has had one and is not cut. */
  freezes(service: Service, unit: string, lastDay?: IsoDate): boolean {
    const date = dateOfUnit(unit);
    return date !== UNDATED && (lastDay ?? date) < this.frozenBefore && !isLastingUnit(service, unit);
  }
}

export function isLastingUnit(service: Service, unit: string): boolean {
  return service.units.some(({ name, isLasting }) => isLasting && unit.startsWith(`${name}/`));
}

/** The same day of an earlier month, or that month's last. */
export function monthsBefore(date: IsoDate, months: number): IsoDate {
  return addMonths(date, -months);
}

/** The latest horizon that still lets in what a day's work waits for. */
export function horizonWaitingFor(date: IsoDate): IsoDate {
  return addDays(date, -LEAD_DAYS);
}
