import type { InputMessage } from '@kessai/contracts';
import { lastDayOf, type Opening, STILL_OPEN } from '@kessai/engine';
import { type Instant, type IsoDate, tokyoDate } from '@kessai/rules';
import { recordChanges } from '../../storage/changes';
import { packFacts, writePacks } from '../../storage/fact-packs';
import { keyOf } from '../../storage/keys';
import { addReaders } from '../../storage/readers';
import { isAnyOf } from '../columns';
import type { Session } from '../session';

// What becomes of the rows of format 1. They are written by storage/, so a format that changes that must first copy it here.

export interface OldTable {
  readonly name: string;
  /** How many of its pages one transaction takes. */
  readonly pages: number;
  /** `taken` is the start of a statement, which deletes those pages' rows and names them so. */
  move(session: Session, taken: string): Promise<void>;
}

/** Format 1 does not say how long these last. They count as open, and are evaluated once more to tell. */
const MAY_OUTLAST_THEIR_DATES = `
  split_part(unit, '/', 1) IN ('obligation', 'slip', 'requests', 'holder-warning')
  OR unit IN (SELECT unit FROM results WHERE open_alert IN ('overdue', 'unit-failed'))
  OR unit IN (SELECT unit FROM alarms WHERE due_at > 0)`;

const units: OldTable = {
  name: 'units',
  pages: 200,
  move: (session, taken) =>
    session.execute(
      `${taken}, judged AS (SELECT unit, ${MAY_OUTLAST_THEIR_DATES} AS may_be_open FROM taken),
       woken AS (INSERT INTO alarms SELECT 0, unit FROM judged WHERE may_be_open ON CONFLICT DO NOTHING)
       INSERT INTO units (is_waiting, unit, last_day, reads)
       SELECT false, unit, CASE WHEN may_be_open THEN $1 ELSE split_part(unit, '/', 2) END, ''
       FROM judged`,
      [STILL_OPEN],
    ),
};

const facts: OldTable = {
  name: 'facts',
  pages: 400,
  async move(session, taken) {
    const rows = await session.rows<{
      arrival: number;
      known_from: Instant;
      place: string;
      body: string;
      listings: string[];
    }>(
      `${taken} SELECT *, ARRAY(SELECT listing FROM format_1_listings WHERE place = taken.place) AS listings FROM taken`,
    );
    await writePacks(
      session,
      packFacts(
        rows.map(({ arrival, known_from: knownFrom, place, body, listings }) => ({
          place,
          batch: 0,
          turn: arrival,
          knownFrom,
          lastDay: lastDayOf(JSON.parse(body) as InputMessage, knownFrom),
          body,
          listedAt: listings,
          key: keyOf(place),
          isRoutine: listings.length === 0,
        })),
      ),
    );
  },
};

/** The reader of a listing is now a reader of each place on it as well. */
const readers: OldTable = {
  name: 'readers',
  pages: 200,
  async move(session, taken) {
    const today = tokyoDate((await session.state()).clock);
    const rows = await session.rows<{ number: number; last_day: IsoDate; place: string; members: string[] }>(
      `${taken} SELECT number, last_day, place,
         ARRAY(SELECT listed.place FROM format_1_listings AS listed WHERE listing = taken.place) AS members
       FROM taken, LATERAL (SELECT number, last_day FROM units WHERE unit = taken.unit OFFSET 0) AS reader`,
    );
    await addReaders(
      session,
      rows.map(({ number, last_day: lastDay, place, members }) => ({
        reader: number,
        keys: [place, ...members].map(keyOf),
        lastDay: lastDay < today ? lastDay : today,
      })),
    );
  },
};

type OldChange = Record<'places' | 'opened' | 'opened_at' | 'woken' | 'woken_at', string> & {
  from_outside: boolean;
  visible_at: Instant;
};

const linesIn = (text: string): string[] => (text === '' ? [] : text.split('\n'));

function openingsIn(names: string, instants: string): Opening[] {
  const at = linesIn(instants);
  return linesIn(names).map((unit, index) => ({ unit, at: Number(at[index]) }));
}

const changes: OldTable = {
  name: 'changes',
  pages: 2,
  async move(session, taken) {
    for (const row of await session.rows<OldChange>(`${taken} SELECT * FROM taken`)) {
      const listed = await session.rows<{ listing: string }>(
        `SELECT DISTINCT listing FROM format_1_listings WHERE place ${isAnyOf('$1')}`,
        [row.places],
      );
      await recordChanges(session, {
        fromOutside: row.from_outside,
        keys: [...linesIn(row.places), ...listed.map(({ listing }) => listing)].map(keyOf),
        visibleAt: row.visible_at,
        opened: openingsIn(row.opened, row.opened_at),
        woken: openingsIn(row.woken, row.woken_at),
      });
    }
  },
};

/** In the order in which they must be moved. */
export const OLD_TABLES = [units, facts, readers, changes];
