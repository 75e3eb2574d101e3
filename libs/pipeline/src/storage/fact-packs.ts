import type { StoredVersion } from '@kessai/engine';
import { compareText, groupBy, type IsoDate } from '@kessai/rules';
import { column, integers, texts } from '../database/columns';
import type { Session } from '../database/session';
import { enterByRack, removeEntries } from './directory';
import { type Key, keyOf, rackOf } from './keys';
import { packLines, runsOf, unpackLines } from './packing';

/** One version of a fact, as a line of a pack. */
export interface PackedFact extends StoredVersion {
  /** Versions arrived in order of batch, and within one in order of turn. */
  readonly batch: number;
  readonly turn: number;
  readonly lastDay: IsoDate | undefined;
  readonly listedAt: readonly string[];
  /** Nothing was at its place before it, and whatever comes after it is on its listings too. Plentiful facts only. */
  readonly isFirst?: boolean;
}

export interface FactToPack extends PackedFact {
  readonly key: Key;
  /** It opens no unit and is on no list, like a status that says "settled", and will probably never be read. */
  readonly isRoutine: boolean;
}

/** A whole pack is unpacked to read one fact, so those that will be read are kept small. */
const PACK_CHARACTERS = { routine: 48_000, other: 8_000 };

/** Stands before the turn of a first version, which is a number with it or without. */
const FIRST = '+';

function lineOf({
  place,
  batch,
  turn,
  knownFrom,
  lastDay = '',
  body,
  listedAt,
  isFirst,
}: PackedFact): string {
  let line = `${place}\t${batch}\t${isFirst ? FIRST : ''}${turn}\t${knownFrom}\t${lastDay}\t${body}`;
  for (const listing of listedAt) line += `\t${listing}`;
  return line;
}

export function unpackFacts(pack: Buffer): PackedFact[] {
  return unpackLines(pack).map((line) => {
    // Quicker than split, and most of what is evaluated comes through here.
    let end = -1;
    const next = (): string => {
      const start = end + 1;
      end = line.indexOf('\t', start);
      return end < 0 ? line.slice(start) : line.slice(start, end);
    };
    const [place, batch, turn, knownFrom, lastDay, body] = [next(), next(), next(), next(), next(), next()];
    const listedAt: string[] = [];
    while (end >= 0) listedAt.push(next());
    return {
      place,
      batch: Number(batch),
      turn: Number(turn),
      knownFrom: Number(knownFrom),
      lastDay: lastDay || undefined,
      body,
      listedAt,
      isFirst: turn[0] === FIRST,
    };
  });
}

const PACKS_IN_A_PAGE = 200;

/** For going through every fact: those of the next packs, if there are any more. */
export async function packsAfter(
  session: Session,
  pack: number,
  table = 'fact_packs',
): Promise<{ facts: PackedFact[]; lastPack: number } | undefined> {
  const rows = await session.rows<{ pack: number; lines: Buffer }>(
    `SELECT pack, lines FROM ${table} WHERE pack > $1 ORDER BY pack LIMIT $2`,
    [pack, PACKS_IN_A_PAGE],
  );
  const last = rows.at(-1);
  return last && { facts: rows.flatMap(({ lines }) => unpackFacts(lines)), lastPack: last.pack };
}

export const byArrival = (first: PackedFact, second: PackedFact): number =>
  first.batch - second.batch || first.turn - second.turn;

/** What is read together is packed together. */
function inOrderOfAddress(facts: readonly FactToPack[]): FactToPack[] {
  const unlisted = facts.filter(({ listedAt }) => listedAt.length === 0);
  const sorted = unlisted.sort((first, second) => compareText(first.place, second.place));
  // Listings are fewer than their facts, and their names long and alike.
  const byListing = groupBy(
    facts.filter(({ listedAt }) => listedAt.length > 0),
    ({ listedAt }) => listedAt[0],
  );
  for (const listing of [...byListing.keys()].sort())
    for (const fact of byListing.get(listing) ?? []) sorted.push(fact);
  return sorted;
}

function sortIntoPacks(facts: readonly FactToPack[]): FactToPack[][] {
  const alike = groupBy(
    facts,
    ({ isRoutine, lastDay }) => Number(isRoutine) + 2 * Number(lastDay === undefined),
  );
  return [...alike.values()].flatMap((group) =>
    runsOf(
      inOrderOfAddress(group),
      PACK_CHARACTERS[group[0]?.isRoutine ? 'routine' : 'other'],
      ({ body }) => body.length,
    ),
  );
}

function entriesOf(pack: readonly FactToPack[]): Pick<NewPack, 'keys' | 'keysByRack'> {
  const entries = { keys: new Set<Key>(), keysByRack: new Set<Key>() };
  let last: readonly string[] | undefined;
  for (const { key, isRoutine, isFirst, listedAt } of pack) {
    const keys = isFirst && !isRoutine ? entries.keysByRack : entries.keys;
    keys.add(isRoutine ? rackOf(key) : key);
    if (listedAt !== last) for (const listing of listedAt) keys.add(keyOf(listing));
    last = listedAt;
  }
  return entries;
}

const lastDayOfPack = (pack: readonly PackedFact[]): IsoDate =>
  pack.reduce((last, { lastDay = '' }) => (lastDay > last ? lastDay : last), '-');

/** A number above those of all the batches before it. */
export async function nextBatchNumber(session: Session): Promise<number> {
  return (await session.row<{ batch: number }>(`SELECT nextval('fact_batches') AS batch`)).batch;
}

export interface NewPack {
  readonly lines: Buffer;
  readonly lastDay: IsoDate;
  /** Its entries in `directory`, and in `rack_entries`. */
  readonly keys: ReadonlySet<Key>;
  readonly keysByRack: ReadonlySet<Key>;
}

export function packFacts(facts: readonly FactToPack[]): NewPack[] {
  return sortIntoPacks(facts).map((pack) => ({
    lines: packLines(pack.map(lineOf)),
    lastDay: lastDayOfPack(pack),
    ...entriesOf(pack),
  }));
}

export async function writePacks(session: Session, packs: readonly NewPack[]): Promise<void> {
  if (packs.length === 0) return;
  const entries = packs.flatMap(({ keys }, index) => Array.from(keys, (key) => ({ key, index })));
  const { numbers } = await session.row<{ numbers: number[] }>(
    `WITH numbers AS (SELECT array_agg(nextval('pack_numbers')) AS packs FROM generate_series(1, cardinality($2::bytea[]))),
     packed AS (
       INSERT INTO fact_packs SELECT pack, nullif(day, '-'), lines
       FROM numbers, unnest(packs, ${texts('$1')}, $2::bytea[]) AS made (pack, day, lines)),
     entered AS (
       INSERT INTO directory SELECT key, packs[index]
       FROM numbers, unnest(${integers('$3')}, ${integers('$4')}) AS entry (key, index))
     SELECT array_to_json(packs) AS numbers FROM numbers`,
    [
      column(packs, ({ lastDay }) => lastDay),
      packs.map(({ lines }) => lines),
      column(entries, ({ key }) => key),
      column(entries, ({ index }) => index + 1),
    ],
  );
  await enterByRack(
    session,
    numbers.map((number, index) => ({ number, keys: packs[index]?.keysByRack ?? [] })),
  );
}

export async function removeFactPacks(
  session: Session,
  packs: ReadonlyMap<number, readonly PackedFact[]>,
): Promise<void> {
  const numbers = [...packs.keys()];
  await session.execute(`DELETE FROM fact_packs WHERE pack = ANY (${integers('$1')})`, [numbers.join('\n')]);
  const places = [...packs.values()].flat().flatMap(({ place, listedAt }) => [place, ...listedAt]);
  await removeEntries(session, numbers, new Set(places));
}
