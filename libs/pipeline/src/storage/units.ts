import type { Evaluation } from '@kessai/engine';
import type { IsoDate } from '@kessai/rules';
import { column, isAnyOf, texts } from '../database/columns';
import type { Session } from '../database/session';
import { type Key, keyOf, keysFromBytes, keysToBytes } from './keys';
import { addReaders } from './readers';

/** What is stored of a unit that has been evaluated. */
export interface Trace {
  readonly lastDay: IsoDate;
  readonly isWaiting: boolean;
  /** The keys under which `readers` has it. */
  readonly reads: Buffer;
}

export async function loadTraces(session: Session, units: readonly string[]): Promise<Map<string, Trace>> {
  const rows = await session.rows<Trace & { unit: string }>(
    `SELECT unit, last_day AS "lastDay", is_waiting AS "isWaiting", reads FROM units WHERE unit ${isAnyOf('$1')}`,
    [units.join('\n')],
  );
  return new Map(rows.map((row) => [row.unit, row]));
}

interface Change {
  readonly evaluation: Evaluation;
  readonly known: readonly Key[];
  readonly added: readonly Key[];
}

function changeIn(evaluation: Evaluation, trace: Trace | undefined): Change | undefined {
  const keys = Array.from(evaluation.reads, keyOf);
  if (!trace) return { evaluation, known: [], added: keys };
  const known = new Set(keysFromBytes(trace.reads));
  const added = keys.filter((key) => !known.has(key));
  const isSame = trace.lastDay === evaluation.lastDay && trace.isWaiting === evaluation.isWaiting;
  return isSame && added.length === 0 ? undefined : { evaluation, known: [...known], added };
}

/** Records that the units exist, how long each lasts, and what each read that it had not read before. */
export async function saveTraces(
  session: Session,
  evaluations: readonly Evaluation[],
  traces: ReadonlyMap<string, Trace>,
  today: IsoDate,
): Promise<void> {
  const changes = evaluations.flatMap(
    (evaluation) => changeIn(evaluation, traces.get(evaluation.unit)) ?? [],
  );
  if (changes.length === 0) return;
  const rows = await session.rows<{ unit: string; number: number }>(
    `INSERT INTO units (unit, last_day, is_waiting, reads)
     SELECT unit, day, waits::boolean, decode(reads, 'hex')
     FROM unnest(${texts('$1')}, ${texts('$2')}, ${texts('$3')}, ${texts('$4')}) AS seen (unit, day, waits, reads)
     ON CONFLICT (unit) DO UPDATE
       SET (last_day, is_waiting, reads) = (excluded.last_day, excluded.is_waiting, excluded.reads)
     RETURNING unit, number`,
    [
      column(changes, ({ evaluation }) => evaluation.unit),
      column(changes, ({ evaluation }) => evaluation.lastDay),
      column(changes, ({ evaluation }) => String(evaluation.isWaiting)),
      // A space, which `decode` passes over, since no value may be empty.
      column(changes, ({ known, added }) => keysToBytes([...known, ...added]).toString('hex') || ' '),
    ],
  );
  const numbers = new Map(rows.map(({ unit, number }) => [unit, number]));
  await addReaders(
    session,
    changes.map(({ evaluation: { unit, lastDay }, added }) => ({
      reader: numbers.get(unit) ?? NaN,
      keys: added,
      lastDay: lastDay < today ? lastDay : today,
    })),
  );
}
