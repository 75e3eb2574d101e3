import type { Archive, StoredNotes, StoredVersion } from '@kessai/engine';
import { texts } from '../database/columns';
import type { Session } from '../database/session';

// OFFSET 0 keeps each look-up an index probe, whatever the planner believes of the tables' sizes.
const WANTED = `unnest(${texts('$1')}) AS wanted (name)`;

const SHELVES = `
  SELECT name AS place, known_from AS "knownFrom", body
  FROM ${WANTED}, LATERAL (SELECT * FROM facts WHERE place = name OFFSET 0) AS fact
  ORDER BY arrival`;

const LISTINGS = `
  SELECT name AS place, known_from AS "knownFrom", body
  FROM ${WANTED},
    LATERAL (SELECT place FROM listings WHERE listing = name OFFSET 0) AS listed,
    LATERAL (SELECT * FROM facts WHERE place = listed.place OFFSET 0) AS fact
  ORDER BY arrival`;

const BOARDS = `
  SELECT place, unit, body FROM ${WANTED}, LATERAL (SELECT * FROM notes WHERE place = name OFFSET 0) AS note`;

export function archiveOf(session: Session): Archive {
  return {
    shelves: (places) => session.rows<StoredVersion>(SHELVES, [places.join('\n')]),
    listings: (places) => session.rows<StoredVersion>(LISTINGS, [places.join('\n')]),
    boards: (places) => session.rows<StoredNotes>(BOARDS, [places.join('\n')]),
  };
}
