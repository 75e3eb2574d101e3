import { LRUCache } from 'lru-cache';
import type { ListedVersion, Stacks, StoredNotes } from '@kessai/engine';
import { groupBy } from '@kessai/rules';
import { integers, isAnyOf } from '../database/columns';
import type { Session } from '../database/session';
import { packsHolding } from './directory';
import { byArrival, type PackedFact, unpackFacts } from './fact-packs';

/** Up to about 25 MB of memory, and the heap grows to several times what is alive. */
const CACHED_CHARACTERS = 6_000_000;

/** Packs by number. No pack ever changes, and no number is used twice. */
export class PackCache extends LRUCache<number, readonly PackedFact[]> {
  constructor() {
    super({
      maxSize: CACHED_CHARACTERS,
      sizeCalculation: (facts) => facts.reduce((size, { body }) => size + body.length, 1),
    });
  }
}

/** Plentiful facts are read once, and keeping them would cost the collector more than a second unpacking does. */
const isWorthKeeping = (facts: readonly PackedFact[]): boolean => !facts[0]?.isFirst;

/** A service's facts and notes. The caller holds the `ingest` or `evaluate` lock, so that no pack is cut meanwhile. */
export class StoredStacks implements Stacks {
  constructor(
    private readonly session: Session,
    private readonly cache: PackCache,
    /** Facts that came in later batches are not seen. */
    private readonly lastBatch = Infinity,
  ) {}

  shelves(places: readonly string[]): Promise<PackedFact[]> {
    return this.versionsAt(new Set(places));
  }

  async listings(listings: readonly string[]): Promise<ListedVersion[]> {
    const wanted = new Set(listings);
    const firsts: ListedVersion[] = [];
    const listingsOf = new Map<string, string[]>();
    const opened = new Map<number, readonly PackedFact[]>();
    await this.visit(await packsHolding(this.session, listings), (facts, pack) => {
      if (isWorthKeeping(facts)) opened.set(pack, facts);
      for (const { place, knownFrom, body, listedAt, isFirst, batch } of facts) {
        for (const listing of listedAt) {
          if (!wanted.has(listing)) continue;
          if (isFirst) {
            if (batch <= this.lastBatch) firsts.push({ listing, place, knownFrom, body, isAlone: true });
            continue;
          }
          const known = listingsOf.get(place);
          if (!known) listingsOf.set(place, [listing]);
          else if (!known.includes(listing)) known.push(listing);
        }
      }
    });
    if (listingsOf.size === 0) return firsts;

    // A place's other versions may be in packs that are on none of these listings.
    const listed = firsts.filter(({ place }) => !listingsOf.has(place));
    for (const { place, knownFrom, body } of await this.versionsAt(listingsOf, opened))
      for (const listing of listingsOf.get(place) ?? [])
        listed.push({ listing, place, knownFrom, body, isAlone: false });
    return listed;
  }

  boards(places: readonly string[]): Promise<StoredNotes[]> {
    return this.session.rows(`SELECT place, unit, body FROM notes WHERE place ${isAnyOf('$1')}`, [
      places.join('\n'),
    ]);
  }

  /** By place, in order of arrival. */
  async heldAt(places: Iterable<string>): Promise<Map<string, PackedFact[]>> {
    return groupBy(await this.shelves([...places]), ({ place }) => place);
  }

  async visit(
    packs: readonly number[],
    see: (facts: readonly PackedFact[], pack: number) => void,
  ): Promise<void> {
    const uncached: number[] = [];
    for (const pack of packs) {
      const facts = this.cache.get(pack);
      if (facts) see(facts, pack);
      else uncached.push(pack);
    }
    if (uncached.length === 0) return;
    const rows = await this.session.rows<{ pack: number; lines: Buffer }>(
      `SELECT pack, lines FROM fact_packs WHERE pack = ANY (${integers('$1')})`,
      [uncached.join('\n')],
    );
    if (rows.length < uncached.length) throw new Error('The directory names a pack of facts that is gone');
    for (const { pack, lines } of rows) {
      const facts = unpackFacts(lines);
      if (isWorthKeeping(facts)) this.cache.set(pack, facts);
      see(facts, pack);
    }
  }

  /** In order of arrival. The packs that are `opened` are not fetched again. */
  private async versionsAt(
    places: Pick<ReadonlySet<string>, 'has' | 'keys'>,
    opened: ReadonlyMap<number, readonly PackedFact[]> = new Map(),
  ): Promise<PackedFact[]> {
    const found: PackedFact[] = [];
    const collect = (facts: readonly PackedFact[]): void => {
      for (const fact of facts) if (places.has(fact.place) && fact.batch <= this.lastBatch) found.push(fact);
    };
    opened.forEach(collect);
    const holding = await packsHolding(this.session, [...places.keys()]);
    await this.visit(
      holding.filter((pack) => !opened.has(pack)),
      collect,
    );
    return found.sort(byArrival);
  }
}
