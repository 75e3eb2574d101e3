// Judges a round from the raw records. It imports nothing of the product, so that no fault there can excuse itself.
import { isDeepStrictEqual } from 'node:util';

export interface Published {
  readonly type: string;
  readonly id: string;
  readonly revision: number;
  readonly void?: boolean;
  readonly code?: string;
  readonly amount?: string;
  readonly delta?: string;
}

/** They tell by what path a result was reached, which differs from run to run. */
const PATH_FIELDS = ['revision', 'delta', 'postedOn'];

export const isRebuildAlert = ({ type, code }: Published): boolean =>
  type === 'alert' && code === 'database-rebuilt';

function histories(records: readonly Published[]): Map<string, Published[]> {
  const byId = new Map<string, Published[]>();
  for (const record of records) {
    if (!byId.has(record.id)) byId.set(record.id, []);
    byId.get(record.id)?.push(record);
  }
  return byId;
}

/** Holds the records of each result against the last revision that the databases made of it. */
export function countRevisions(
  records: readonly Published[],
  made: ReadonlyMap<string, number>,
): Record<'lost' | 'doubled' | 'disordered' | 'unknown', string[]> {
  const found = {
    lost: [] as string[],
    doubled: [] as string[],
    disordered: [] as string[],
    unknown: [] as string[],
  };
  const byId = histories(records);
  for (const id of new Set([...made.keys(), ...byId.keys()])) {
    const last = made.get(id) ?? 0;
    const seen = new Set<number>();
    let highest = 0;
    for (const { revision } of byId.get(id) ?? []) {
      if (seen.has(revision)) found.doubled.push(`${id}: revision ${revision} is doubled`);
      else if (revision < highest) found.disordered.push(`${id}: revision ${revision} follows ${highest}`);
      else if (revision > last)
        found.unknown.push(`${id}: revision ${revision} is past the database's ${last}`);
      seen.add(revision);
      highest = Math.max(highest, revision);
    }
    for (let revision = 1; revision <= last; revision += 1) {
      if (!seen.has(revision)) found.lost.push(`${id}: revision ${revision} is lost`);
    }
  }
  return found;
}

/** The payments at some revision of which a consumer that books every delta would hold the wrong amount. */
export function misbooked(records: readonly Published[]): string[] {
  return [...histories(records.filter(({ type }) => type === 'payment'))].flatMap(([id, history]) => {
    let booked = 0n;
    const wrong = history.find(
      ({ delta = 'none', amount = 'none' }) => (booked += BigInt(delta)) !== BigInt(amount),
    );
    return wrong
      ? `${id}: the deltas add up to ${booked}, but revision ${wrong.revision} is for ${wrong.amount}`
      : [];
  });
}

export function standing(records: readonly Published[]): Map<string, object> {
  const books = new Map<string, object>();
  for (const record of records) {
    if (record.void === true) books.delete(record.id);
    else
      books.set(
        record.id,
        Object.fromEntries(Object.entries(record).filter(([name]) => !PATH_FIELDS.includes(name))),
      );
  }
  return books;
}

/** How what stands differs from an undisturbed run, which has no failover to raise an alert about. */
export function differences(records: readonly Published[], undisturbed: readonly Published[]): string[] {
  const [found, expected] = [
    standing(records.filter((each) => !isRebuildAlert(each))),
    standing(undisturbed),
  ];
  const shown = (result: object | undefined): string => (result ? JSON.stringify(result) : 'nothing');
  return [...new Set([...expected.keys(), ...found.keys()])]
    .filter((id) => !isDeepStrictEqual(found.get(id), expected.get(id)))
    .map((id) => `${id}: expected ${shown(expected.get(id))}, found ${shown(found.get(id))}`);
}
