import {
  defineBoard,
  defineUnit,
  type Findings,
  post,
  type Posting,
  type Signature,
  type UnitKind,
} from '@kessai/engine';
import { fails, type IsoDate, resultsDueAt } from '@kessai/rules';
import { readReference, waiversByDay } from '../reference';
import { toPriceCheck, toSidesCheck, toWaiverCheck } from './cross-checks';
import { toMissingData } from './missing-data';
import { toRights } from './rights';
import { toStatements, toStatementAsWaiting } from './statement';

/** What reaches an obligation's day: its own status, and what the business day before put off. */
const inbox = defineBoard<
  { status?: fails.Status; carry?: fails.Carry; signature?: Signature },
  [obligationId: string, date: IsoDate]
>('fail-day-inbox');

/** One obligation on one business day. Each day of a fail opens the next. */
export const failDay: UnitKind<[obligationId: string]> = defineUnit({
  name: 'fail-day',
  opensAt: resultsDueAt,
  evaluate(desk, date, obligationId): Findings {
    const notes = desk.notes(inbox, obligationId, date);
    const carriedIn = notes.find((note) => note.carry)?.carry;
    const { status = carriedIn?.status, signature } = notes.find((note) => note.status) ?? notes[0] ?? {};
    // The unit outlives the fail that opened it, which a correction may have taken away.
    if (!status || !(carriedIn || fails.isFailing(status))) return {};
    const calendarEnd = fails.calendarEndAlert(date, obligationId, 'fail');
    if (calendarEnd) return { results: [calendarEnd] };

    const reference = readReference(desk, status, date);
    const waived = desk.read(waiversByDay, obligationId, date).current.length > 0;
    const { fail, carry, alerts } = fails.defer(date, status, carriedIn, reference);
    const { payments, reports, gaps, isChargeable } = fails.assess(fail, reference, { waived });
    const claim = fails.rightsClaim(fail, reference);
    return {
      results: [...payments, ...reports, ...alerts],
      signatures: signature && [signature],
      ...post([
        ...toStatements(payments),
        ...toMissingData(gaps),
        ...(gaps.length > 0 ? [toStatementAsWaiting(date, fail.participant)] : []),
        ...toSidesCheck(fail),
        ...toPriceCheck(fail, fails.priceDoubts(date, reference)),
        ...(waived && isChargeable ? [toWaiverCheck(fail)] : []),
        ...(claim ? [toRights(date, fail.security, claim)] : []),
        ...(carry ? [carryTo(reference.calendar.next(date), carry, signature)] : []),
      ]),
    };
  },
});

function carryTo(date: IsoDate, carry: fails.Carry, signature: Signature | undefined): Posting {
  const { obligationId } = carry.status;
  return {
    note: inbox.note([obligationId, date], { carry, signature }),
    reader: failDay.on(date, obligationId),
  };
}

/** A settled status needs no unit of its own: if it ends a fail, the day before has opened one. */
export function toFailDay(status: fails.Status, signature: Signature | undefined): Posting {
  const { obligationId, date } = status;
  return {
    note: inbox.note([obligationId, date], { status, signature }),
    reader: fails.isFailing(status) ? failDay.on(date, obligationId) : undefined,
  };
}
