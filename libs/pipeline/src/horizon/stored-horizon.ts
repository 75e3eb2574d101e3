import {
  confine,
  type Evaluation,
  Horizon,
  readsAtRisk,
  type Revision,
  type Service,
  type Standing,
  withoutClosedBooks,
} from '@kessai/engine';
import type { State } from '../database/entities';
import type { Session } from '../database/session';
import { type Accepted, offsetOf } from '../ingest/batch';
import { sourceOf } from '../kafka/cluster-link';
import { keyOf } from '../storage/keys';
import { keysInUse } from '../storage/readers';

export function horizonOf({ horizon }: State): Horizon | undefined {
  return horizon ? new Horizon(horizon) : undefined;
}

/** The horizon that a message meets. While a database catches up, that turns on when the message came. */
export function horizonsMet(state: State): ((record: Accepted) => Horizon | undefined) | undefined {
  const [own, { journalHorizon }] = [horizonOf(state), state];
  if (!journalHorizon) return own && (() => own);
  const later = new Horizon(journalHorizon.date);
  return (record) => {
    const from = 'topic' in record.origin ? journalHorizon.offsets[sourceOf(record.origin)] : undefined;
    return offsetOf(record) >= (from ?? 0) ? later : own;
  };
}

/**
 * The revisions that leave closed books alone. A database that catches up evaluates again the units that it had
 * frozen, for their notes, and what they published then stands.
 */
export function allowedRevisions(
  service: Service,
  state: State,
  evaluations: readonly Evaluation[],
  revisions: readonly Revision[],
  standing: ReadonlyMap<string, Standing>,
): readonly Revision[] {
  const date = state.journalHorizon?.date ?? state.horizon;
  if (!date) return revisions;
  const horizon = new Horizon(date);
  const frozen = new Set(
    (state.journalHorizon ? evaluations : [])
      .filter(({ unit, lastDay }) => horizon.freezes(service, unit, lastDay))
      .map(({ unit }) => unit),
  );
  return withoutClosedBooks(service, revisions, standing, horizon).filter(({ unit }) => !frozen.has(unit));
}

/** An old place is whole only if a unit that is not frozen has read it, since nothing else keeps it from being cut. */
export async function confineAll(
  session: Session,
  service: Service,
  evaluations: readonly Evaluation[],
  horizon: Horizon,
): Promise<Evaluation[]> {
  const atRisk = evaluations.map((evaluation) => readsAtRisk(service, evaluation, horizon));
  const whole = await keysInUse(session, atRisk.flat().map(keyOf), horizon.frozenBefore);
  return evaluations.map((evaluation, index) => {
    const gone = (atRisk[index] ?? []).filter((place) => !whole.has(keyOf(place)));
    return confine(service, evaluation, horizon, gone);
  });
}
