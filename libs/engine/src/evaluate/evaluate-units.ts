import { type Draft, splitKey } from '@kessai/contracts';
import { groupBy, type Instant, type IsoDate } from '@kessai/rules';
import type { Service } from '../declare/service';
import { STILL_OPEN } from '../declare/timing';
import { dateOfUnit, type Findings, type Opening } from '../declare/unit';
import type { Signature } from '../facts/entries';
import { isLastingUnit } from '../horizon/horizon';
import { orError } from './or-error';
import { type Stacks, ReadingRoom, type StoredNotes } from './reading-room';
import { RecordingDesk } from './recording-desk';

/** How many times a unit may find that what it has read leads it to read more. */
const MOST_ROUNDS = 100;

export interface Evaluation {
  readonly unit: string;
  /** The places whose change calls for another evaluation. */
  readonly reads: ReadonlySet<string>;
  /** A measure of the memory that it took. */
  readonly factsRead: number;
  /** The instant that calls for another evaluation; Infinity if none does. */
  readonly wakeAt: Instant;
  /** Whether it has work to do once the clock has reached some instant. */
  readonly isWaiting: boolean;
  /** The last day that its subject lasts. */
  readonly lastDay: IsoDate;
  readonly results: readonly Draft[];
  /** Of the facts that it read. */
  readonly signatures?: readonly Signature[];
  readonly notes: readonly StoredNotes[];
  readonly opens: readonly Opening[];
  /** Set if the unit threw. It then states nothing, and what it stated before stays. */
  readonly failure?: Error;
}

function attempt(service: Service, unit: string, desk: RecordingDesk): Findings | Error {
  const [name, date = '', ...subject] = splitKey(unit);
  const kind = service.units.find((candidate) => candidate.name === name);
  if (!kind) return new Error(`${service.name} has no kind of unit named ${name}`);
  return orError(() => (desk.hasReached(kind.opensAt(date)) ? kind.evaluate(desk, date, ...subject) : {}));
}

/** Several services publish on `alerts`, and may raise the same one. */
export function ownAlert(service: Service, draft: Draft<'alert'>): Draft<'alert'> {
  return { ...draft, id: `alert/${service.name}/${draft.id}` };
}

function asStored(
  service: Service,
  unit: string,
  findings: Findings,
  read: ReadonlySet<Signature>,
): Pick<Evaluation, 'results' | 'signatures' | 'notes' | 'opens'> {
  const results = (findings.results ?? []).map((draft) =>
    draft.type === 'alert' ? ownAlert(service, draft) : draft,
  );
  const notes = [...groupBy(findings.notes ?? [], ({ place }) => place)].map(([place, group]) => ({
    place,
    unit,
    body: JSON.stringify(group.map(({ value }) => value)),
  }));
  return {
    results,
    signatures: [...read, ...(findings.signatures ?? [])],
    notes,
    opens: findings.opens ?? [],
  };
}

function lastDayIn(service: Service, unit: string, outcome: Findings | Error): IsoDate {
  if (outcome instanceof Error || isLastingUnit(service, unit)) return STILL_OPEN;
  const date = dateOfUnit(unit);
  return outcome.lastDay !== undefined && outcome.lastDay > date ? outcome.lastDay : date;
}

function conclude(
  service: Service,
  unit: string,
  { reads, factsRead, signatures, wakeAt, isWaiting }: RecordingDesk,
  outcome: Findings | Error,
): Evaluation {
  const stored =
    outcome instanceof Error ? outcome : orError(() => asStored(service, unit, outcome, signatures));
  const lastDay = lastDayIn(service, unit, outcome);
  return stored instanceof Error
    ? {
        unit,
        reads,
        factsRead,
        wakeAt,
        isWaiting,
        lastDay,
        results: [],
        notes: [],
        opens: [],
        failure: stored,
      }
    : { unit, reads, factsRead, wakeAt, isWaiting, lastDay, ...stored };
}

/**
 * Evaluates a batch in rounds: every unit runs, all that they asked for is fetched in bulk, and those that
 * guessed wrong run again. `pause` is awaited between units, so that a caller can keep its event loop alive.
 */
export async function evaluateUnits(
  service: Service,
  units: readonly string[],
  context: { stacks: Stacks; clock: Instant; pause?: () => Promise<void> | undefined },
): Promise<Evaluation[]> {
  const room = new ReadingRoom(context.stacks, context.clock);
  const evaluations = new Map<string, Evaluation>();
  for (let round = 1, waiting = units; waiting.length > 0; round += 1) {
    const attempts: { unit: string; desk: RecordingDesk; outcome: Findings | Error }[] = [];
    for (const unit of waiting) {
      const desk = new RecordingDesk(room);
      attempts.push({ unit, desk, outcome: attempt(service, unit, desk) });
      const pause = context.pause?.();
      if (pause) await pause;
    }
    await room.fetchRequested();
    for (const { unit, desk, outcome } of attempts) {
      if (desk.guessedRight()) evaluations.set(unit, conclude(service, unit, desk, outcome));
      else if (round === MOST_ROUNDS) {
        evaluations.set(
          unit,
          conclude(service, unit, desk, new Error(`still reading after ${round} rounds`)),
        );
      }
    }
    waiting = waiting.filter((unit) => !evaluations.has(unit));
  }
  return units.flatMap((unit) => evaluations.get(unit) ?? []);
}
