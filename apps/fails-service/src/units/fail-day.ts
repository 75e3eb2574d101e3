import { defineBoard, defineUnit, type Findings, post, type Posting, type UnitKind } from '@kessai/engine';
import { fails, type IsoDate, resultsDueAt } from '@kessai/rules';
import { readReference, waiversByDay } from '../reference';
import { toMissingData } from './missing-data';
import { toRights } from './rights';
import { toStatements, toStatementAsWaiting } from './statement';

/** What reaches an obligation's day: its own status, and what the business day before put off. */
const inbox = defineBoard<
  { status?: fails.Status; carry?: fails.Carry },
  [obligationId: string, date: IsoDate]
>('fail-day-inbox');

/** One obligation on one business day. Each day of a fail opens the next. */
export const failDay: UnitKind<[obligationId: string]> = defineUnit({
  name: 'fail-day',
  opensAt: resultsDueAt,
  evaluate(desk, date, obligationId): Findings {
    const notes = desk.notes(inbox, obligationId, date);
    const carriedIn = notes.find((note) => note.carry)?.carry;
    const status = notes.find((note) => note.status)?.status ?? carriedIn?.status;
    // The unit outlives the fail that opened it, which a correction may have taken away.
    if (!status || !(carriedIn || fails.isFailing(status))) return {};
    const calendarEnd = fails.calendarEndAlert(date, obligationId, 'fail');
    if (calendarEnd) return { results: [calendarEnd] };

    const reference = readReference(desk, status, date);
    const waived = desk.read(waiversByDay, obligationId, date).current.length > 0;
    const { fail, carry, alerts } = fails.defer(date, status, carriedIn, reference);
    const { payments, reports, gaps } = fails.assess(fail, reference, { waived });
    const claim = fails.rightsClaim(fail, reference);
    return {
      results: [...payments, ...reports, ...alerts],
      ...post([
        ...toStatements(payments),
        ...toMissingData(gaps),
        ...(gaps.length > 0 ? [toStatementAsWaiting(date, fail.participant)] : []),
        ...(claim ? [toRights(date, fail.security, claim)] : []),
        ...(carry ? [carryTo(reference.calendar.next(date), carry)] : []),
      ]),
    };
  },
});

function carryTo(date: IsoDate, carry: fails.Carry): Posting {
  const { obligationId } = carry.status;
  return { note: inbox.note([obligationId, date], { carry }), reader: failDay.on(date, obligationId) };
}

/** A settled status needs no unit of its own: if it ends a fail, the day before has opened one. */
export function toFailDay(status: fails.Status): Posting {
  const { obligationId, date } = status;
  return {
    note: inbox.note([obligationId, date], { status }),
    reader: fails.isFailing(status) ? failDay.on(date, obligationId) : undefined,
  };
}
