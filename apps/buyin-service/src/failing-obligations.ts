import type { Input } from '@kessai/contracts';
import {
  calendarDays,
  defineBoard,
  defineListing,
  defineShelf,
  defineUnit,
  type Desk,
  type Findings,
  type Opening,
  readCalendar,
} from '@kessai/engine';
import {
  addDays,
  type buyin,
  daysBetween,
  deriveHistory,
  factAsOf,
  type History,
  type Instant,
  type IsoDate,
  monthOf,
  startOfDay,
  tokyoTime,
} from '@kessai/rules';

// A status holds until a later one, so a fail may rest on a report of any age. Each Sunday the obligations that
// may still be failing are carried forward, and a day reads only those and its own week's statuses.
// Statuses are shelved by date as well as obligation, so that tomorrow's never wakes today's decisions.

type Status = Input<'delivery-status'>;

/** An obligation's last report up to some day, as that was known at each instant. */
export interface Trail {
  readonly obligationId: string;
  readonly reports: History<buyin.Fail>;
}

const A_SUNDAY = '1969-12-28';

export const statuses = defineShelf('delivery-status', ({ obligationId, date }) => [obligationId, date]);
export const failingStatuses = defineListing('failing', statuses, ({ security, date, unsettled }) =>
  unsettled === '0' ? undefined : [security, date],
);
const carriedTrails = defineBoard<Trail, [security: string, sunday: IsoDate]>('carried-fails');

const sundayOf = (date: IsoDate): IsoDate => addDays(date, -(daysBetween(A_SUNDAY, date) % 7));

export function isFailing(fail: buyin.Fail | undefined): fail is buyin.Fail {
  return fail !== undefined && fail.unsettled !== '0';
}

const mayBeFailing = (reports: History<buyin.Fail>): boolean => reports.some(({ fact }) => isFailing(fact));

function reportOf(status: Status, security: string): buyin.Fail {
  const { obligationId, participant, side, settlementDate, date: reportDate } = status;
  // An obligation since reported under another security has nothing failing in this one.
  const unsettled = status.security === security ? status.unsettled : '0';
  return { obligationId, participant, side, settlementDate, reportDate, unsettled };
}

/** Every obligation that was failing after a day's cut-off, by what was known at any instant from `since` on. */
export function readTrails(desk: Desk, security: string, through: IsoDate, since: Instant): Trail[] {
  const sunday = sundayOf(through);
  const trails = new Map<string, History<buyin.Fail>>();
  for (const { obligationId, reports } of desk.notes(carriedTrails, security, sunday)) {
    trails.set(obligationId, reports);
  }
  for (let date = sunday; date <= through; date = addDays(date, 1)) {
    const listed = new Map<string, History<Status>>();
    for (const history of desk.list(failingStatuses, security, date).histories) {
      const status = history.find(({ fact }) => fact)?.fact;
      if (status) listed.set(status.obligationId, history);
    }
    if (trails.size === 0 && listed.size === 0) continue;
    const isOpen = deriveHistory(since, desk.read(calendarDays, monthOf(date)).histories, (instant) =>
      readCalendar(desk, instant).isOpen(date),
    );
    if (!isOpen.some(({ fact }) => fact)) continue;

    for (const obligationId of new Set([...trails.keys(), ...listed.keys()])) {
      // A status with nothing unsettled is on no list, so it has to be looked up.
      const history = listed.get(obligationId) ?? desk.read(statuses, obligationId, date).histories[0];
      if (!history) continue;
      const earlier = trails.get(obligationId) ?? [];
      const reports = deriveHistory(since, [earlier, history, isOpen], (instant) => {
        const status = factAsOf(isOpen, instant) && factAsOf(history, instant);
        return status ? reportOf(status, security) : factAsOf(earlier, instant);
      });
      if (mayBeFailing(reports)) trails.set(obligationId, reports);
      else trails.delete(obligationId);
    }
  }
  return [...trails]
    .map(([obligationId, reports]) => ({
      obligationId,
      reports: deriveHistory(since, [reports], (instant) => factAsOf(reports, instant)),
    }))
    .filter(({ reports }) => mayBeFailing(reports));
}

/** Dated the Sunday to which it carries the week before. */
export const carryUnit = defineUnit<[security: string]>({
  name: 'carry-fails',
  opensAt: startOfDay,
  evaluate(desk, sunday, security): Findings {
    const trails = readTrails(desk, security, addDays(sunday, -1), tokyoTime(sunday, '00:00'));
    return {
      notes: trails.map((trail) => carriedTrails.note([security, sunday], trail)),
      opens: trails.length > 0 ? [carryUnit.on(addDays(sunday, 7), security)] : [],
    };
  },
});

export function toCarry({ security, date, unsettled }: Status): Opening[] {
  return unsettled === '0' ? [] : [carryUnit.on(addDays(sundayOf(date), 7), security)];
}
