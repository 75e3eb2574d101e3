import { UNDATED } from '@kessai/engine';
import { groupBy, type IsoDate } from '@kessai/rules';
import { column, integers, texts } from '../database/columns';
import type { Session } from '../database/session';
import { type Key, numbersByRack, rackOf, racksOf, SLOTS } from './keys';

// A row of `readers` has what one batch of units read on one rack. Each number in it is a unit's and a slot.

export interface Reading {
  /** The unit's number. */
  readonly reader: number;
  readonly keys: readonly Key[];
  /** From when the horizon is to look whether the unit is gone. */
  readonly lastDay: IsoDate;
}

/** A read that no longer applies stays: it can only cause a needless evaluation. */
export async function addReaders(session: Session, readings: readonly Reading[]): Promise<void> {
  const rows: { rack: Key; lastDay: IsoDate; reads: number[] }[] = [];
  for (const [lastDay, ofDay] of groupBy(readings, (reading) => reading.lastDay))
    for (const [rack, reads] of numbersByRack(ofDay, ({ reader }) => reader))
      rows.push({ rack, lastDay, reads });
  if (rows.length === 0) return;
  await session.execute(
    `INSERT INTO readers (rack, last_day, reads) SELECT rack, day, reads::bigint[]
     FROM unnest(${integers('$1')}, ${texts('$2')}, ${texts('$3')}) AS made (rack, day, reads)`,
    [
      column(rows, ({ rack }) => rack),
      column(rows, ({ lastDay }) => lastDay),
      column(rows, ({ reads }) => `{${reads.join()}}`),
    ],
  );
}

// IS TRUE has the keys hashed once, where the planner, which cannot count them, would loop over them for each read.
const READS_OF_KEYS = `
  SELECT read / ${SLOTS} AS reader, rack + read % ${SLOTS} AS key FROM readers, unnest(reads) AS read
  WHERE rack = ANY (${integers('$1')}) AND (rack + read % ${SLOTS} IN (SELECT unnest(${integers('$2')}))) IS TRUE`;

const racksAndKeys = (keys: readonly Key[]): string[] => [racksOf(keys).join('\n'), keys.join('\n')];

const MANY_KEYS = 1_000;

/** Nobody has yet read most of a flood of new facts, and asking after their racks first saves sending their keys. */
async function onRacksThatAreRead(session: Session, keys: readonly Key[]): Promise<Key[]> {
  const rows = await session.rows<{ rack: Key }>(
    `SELECT DISTINCT rack FROM readers WHERE rack = ANY (${integers('$1')})`,
    [racksOf(keys).join('\n')],
  );
  const read = new Set(rows.map(({ rack }) => rack));
  return keys.filter((key) => read.has(rackOf(key)));
}

/** Each unit's number with each of these keys that it has read. */
export async function readsOf(
  session: Session,
  keys: readonly Key[],
): Promise<{ reader: number; key: Key }[]> {
  const asked = keys.length < MANY_KEYS ? keys : await onRacksThatAreRead(session, keys);
  return asked.length === 0 ? [] : session.rows(READS_OF_KEYS, racksAndKeys(asked));
}

/** Those of the keys that some unit which is not frozen has read. */
export async function keysInUse(
  session: Session,
  keys: readonly Key[],
  frozenBefore: IsoDate,
): Promise<Set<Key>> {
  if (keys.length === 0) return new Set();
  const rows = await session.rows<{ key: Key }>(
    `SELECT DISTINCT key FROM (${READS_OF_KEYS}) AS found WHERE EXISTS (
       SELECT FROM units WHERE number = reader AND (last_day >= $3 OR split_part(unit, '/', 2) = $4) IS TRUE OFFSET 0)`,
    [...racksAndKeys(keys), frozenBefore, UNDATED],
  );
  return new Set(rows.map(({ key }) => key));
}
