import { defineUnit, FailInbox, type Findings, post, readFailReference, type UnitKind } from '@kessai/engine';
import { fails, resultsDueAt } from '@kessai/rules';
import { toPriceCheck, toSidesCheck, toWaiverCheck, waiversByDay } from './cross-checks';
import { toMissingData } from './missing-data';
import { toRights } from './rights';
import { toStatements, toStatementAsWaiting } from './statement';

/** One obligation on one business day. Each day of a fail opens the next. */
export const failDay: UnitKind<[obligationId: string]> = defineUnit({
  name: 'fail-day',
  opensAt: resultsDueAt,
  evaluate(desk, date, obligationId): Findings {
    const arrived = inbox.read(desk, date, obligationId);
    if (!arrived) return {};
    const { status, carriedIn, signature } = arrived;
    const calendarEnd = fails.calendarEndAlert(date, obligationId, 'fail');
    if (calendarEnd) return { results: [calendarEnd] };

    const reference = readFailReference(desk, status, date);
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
        ...(carry ? [inbox.carryTo(reference.calendar.next(date), carry, signature)] : []),
      ]),
    };
  },
});

export const inbox: FailInbox = new FailInbox(failDay);
