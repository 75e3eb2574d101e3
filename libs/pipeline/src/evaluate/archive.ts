import type { Archive, StoredNotes, StoredVersion } from '@kessai/engine';
import { isAnyOf } from '../database/columns';
import type { Session } from '../database/session';

const SHELVES = `
  SELECT place, known_from AS "knownFrom", body FROM facts WHERE place ${isAnyOf('$1')} ORDER BY place, arrival`;

// OFFSET 0 keeps the planner from turning the look-ups into a join over all the facts.
const LISTINGS = `
  SELECT listing AS place, known_from AS "knownFrom", body
  FROM listings, LATERAL (SELECT * FROM facts WHERE place = listings.place OFFSET 0) AS fact
  WHERE listing ${isAnyOf('$1')} ORDER BY arrival`;

const BOARDS = `SELECT place, unit, body FROM notes WHERE place ${isAnyOf('$1')}`;

export function archiveOf(session: Session): Archive {
  return {
    shelves: (places) => session.rows<StoredVersion>(SHELVES, [places.join('\n')]),
    listings: (places) => session.rows<StoredVersion>(LISTINGS, [places.join('\n')]),
    boards: (places) => session.rows<StoredNotes>(BOARDS, [places.join('\n')]),
  };
}
