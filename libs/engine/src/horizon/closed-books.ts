import type { Result } from '@kessai/contracts';
import type { Service } from '../declare/service';
import type { Evaluation } from '../evaluate/evaluate-units';
import { UNIT_FAILED } from '../evaluate/reconcile';
import type { Revision, Standing } from '../evaluate/revise';
import { type Horizon, isLastingUnit } from './horizon';

// A unit that stays open is evaluated long after its first days were frozen. These keep it from reopening them.

const DATE_IN_A_PLACE = /(?<=\/)\d{4}-\d\d-\d\d(?=\/|$)/g;

/** The places that a unit read which may have been cut, and would then have read as empty. */
export function readsAtRisk(service: Service, { unit, reads }: Evaluation, horizon: Horizon): string[] {
  if (isLastingUnit(service, unit)) return [];
  return [...reads].filter((place) => {
    const dates = place.match(DATE_IN_A_PLACE);
    return dates !== null && dates.every((date) => date < horizon.cutBefore);
  });
}

/** A unit that read a place that is gone states nothing, and none that it opens is frozen. */
export function confine(
  service: Service,
  evaluation: Evaluation,
  horizon: Horizon,
  gone: readonly string[],
): Evaluation {
  if (gone.length === 0) {
    return { ...evaluation, opens: evaluation.opens.filter(({ unit }) => !horizon.freezes(service, unit)) };
  }
  // Were those reads recorded, the places would pass for held from then on.
  const reads = new Set([...evaluation.reads].filter((place) => !gone.includes(place)));
  const failure = new Error(
    `it needs ${gone.join(', ')}, and history before ${horizon.cutBefore} has been cut`,
  );
  return { ...evaluation, reads, results: [], notes: [], opens: [], failure };
}

/**
 * No payment of a frozen day changes, and no result appears on one: it may have been published, and cut.
 * A lasting unit is exempt, since none of its results is ever cut.
 */
export function withoutClosedBooks(
  service: Service,
  revisions: readonly Revision[],
  standing: ReadonlyMap<string, Standing>,
  horizon: Horizon,
): Revision[] {
  return revisions.filter(({ id, unit, body }) => {
    const result = JSON.parse(body) as Result;
    if (result.date >= horizon.frozenBefore || isLastingUnit(service, unit)) return true;
    if (result.type === 'payment') return false;
    return standing.has(id) || (result as Result<'alert'>).code === UNIT_FAILED;
  });
}
