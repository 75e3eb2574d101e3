import { type Draft, splitKey } from '@kessai/contracts';
import { alert, type AlertTerms, type IsoDate, OWN_CHECK } from '@kessai/rules';
import type { Service } from '../declare/service';
import { type Evaluation, ownAlert } from './evaluate-units';
import { orError } from './or-error';
import { restate, type Revision, type Standing, withdraw } from './revise';

export const UNIT_FAILED = 'unit-failed';

/** A result must fit a Kafka message, or it would hold up everything behind it in the outbox. */
export const MOST_RESULT_BYTES = 8_000_000;

/** An alert of the pipeline's own, which cites no rulebook. */
export function pipelineAlert(service: Service, terms: Omit<AlertTerms, 'rule' | 'edition'>): Draft<'alert'> {
  return ownAlert(service, alert({ ...OWN_CHECK, ...terms }));
}

function failureAlert(service: Service, unit: string, failure: Error): Draft<'alert'> {
  const [kind = '', date = '', ...subject] = splitKey(unit);
  const message =
    `${unit} could not be evaluated: ${failure.message}. Its earlier results stand. ` +
    'Correct the input that it rests on; it is also tried again when the service starts.';
  const qualifiers = [kind, ...subject];
  return pipelineAlert(service, { code: UNIT_FAILED, severity: 'error', date, message, qualifiers });
}

function restateAll(
  { unit, results, signatures }: Evaluation,
  standing: ReadonlyMap<string, Standing>,
  stated: ReadonlySet<string>,
  today: IsoDate,
): Revision[] | Error {
  const revisions: Revision[] = [];
  const ids = new Set<string>();
  for (const draft of results) {
    if (stated.has(draft.id) || ids.has(draft.id)) return new Error(`${draft.id} is stated twice`);
    ids.add(draft.id);
    const revision = restate(unit, draft, standing.get(draft.id), today, signatures);
    if (revision && Buffer.byteLength(revision.body) > MOST_RESULT_BYTES) {
      return new Error(`${draft.id} is over ${MOST_RESULT_BYTES} bytes`);
    }
    if (revision) revisions.push(revision);
  }
  return revisions;
}

/**
 * Compares what a batch of units states with what stands. `standing` holds every result that they answer for
 * and every result that they name. A unit that failed keeps its results and gains an alert.
 */
export function reconcile(
  service: Service,
  evaluations: readonly Evaluation[],
  standing: ReadonlyMap<string, Standing>,
  today: IsoDate,
): { revisions: Revision[]; failures: Map<string, Error> } {
  const revisions: Revision[] = [];
  const failures = new Map<string, Error>();
  const stated = new Set<string>();
  const succeeded = new Map<string, Evaluation>();
  for (const evaluation of evaluations) {
    const { unit } = evaluation;
    const outcome = evaluation.failure ?? orError(() => restateAll(evaluation, standing, stated, today));
    if (outcome instanceof Error) {
      failures.set(unit, outcome);
      const draft = failureAlert(service, unit, outcome);
      const revision = restate(unit, draft, standing.get(draft.id), today);
      if (revision) revisions.push(revision);
    } else {
      succeeded.set(unit, evaluation);
      for (const revision of outcome) revisions.push(revision);
      for (const { id } of evaluation.results) stated.add(id);
    }
  }
  for (const result of standing.values()) {
    const evaluation = succeeded.get(result.unit);
    const revision = evaluation && !stated.has(result.id) && withdraw(result, today, evaluation.signatures);
    if (revision) revisions.push(revision);
  }
  return { revisions, failures };
}
