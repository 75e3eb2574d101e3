import type { Result } from '@kessai/contracts';
import { isAnyOf } from '../database/columns';
import { keyOf } from '../storage/keys';
import { keysInUse } from '../storage/readers';
import { readResults } from '../storage/result-packs';
import { removeResults } from '../storage/results';
import { dueRows, type Sweep } from './sweep';

const UNITS = { table: 'units', number: 'number', most: 500, columns: ['unit'] };
const AMONG = `unit ${isAnyOf('$1')}`;

/** A unit goes whole, with its results and notes. It stays while a result is dated later, or a note is still read. */
export const sweepUnits: Sweep = {
  name: 'results',
  async plan(session, _stacks, horizon, after) {
    const due = await dueRows<{ unit: string }>(session, UNITS, horizon, after);
    const next = due.at(-1);
    if (!next) return undefined;
    const names = [due.map(({ unit }) => unit).join('\n')];
    const results = await readResults(session, `WHERE ${AMONG} ORDER BY unit, id`, names);
    const notes = await session.rows<{ unit: string; place: string }>(
      `SELECT unit, place FROM notes WHERE ${AMONG}`,
      names,
    );
    const inUse = await keysInUse(
      session,
      notes.map(({ place }) => keyOf(place)),
      horizon.frozenBefore,
    );
    const staying = new Set(
      [
        ...results.filter(({ body }) => (JSON.parse(body) as Result).date >= horizon.cutBefore),
        ...notes.filter(({ place }) => inUse.has(keyOf(place))),
      ].map(({ unit }) => unit),
    );
    const going = due.map(({ unit }) => unit).filter((unit) => !staying.has(unit));
    const closed = results.filter(({ unit }) => !staying.has(unit));
    const carryOut = async (): Promise<void> => {
      await removeResults(session, closed);
      await session.execute(
        `WITH unpinned AS (DELETE FROM notes WHERE ${AMONG}) DELETE FROM units WHERE ${AMONG}`,
        [going.join('\n')],
      );
    };
    return {
      next,
      records: closed.map(({ body }) => body),
      carryOut: going.length > 0 ? carryOut : undefined,
    };
  },
};
