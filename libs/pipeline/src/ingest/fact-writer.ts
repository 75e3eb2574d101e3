import { type Filing, justAfter, NO_CLOCK, type Opening } from '@kessai/engine';
import type { Instant } from '@kessai/rules';
import type { Session } from '../database/session';
import { recordChanges } from '../storage/changes';
import { type FactToPack, type NewPack, nextBatchNumber, packFacts, writePacks } from '../storage/fact-packs';
import { type Key, keyOf } from '../storage/keys';
import type { StoredStacks } from '../storage/stacks';
import type { ListingsMet } from './known-listings';
import { linkLaterVersions } from './later-versions';

/** What has been added and not yet written. */
class Pending {
  /** Routine facts, packed at once so that they need not be kept. */
  readonly packs: NewPack[] = [];
  /** The others wait, so that all that is read together can be packed together. */
  readonly facts: FactToPack[] = [];
  readonly plentiful: FactToPack[] = [];
  readonly keys: Key[] = [];
  readonly listings = new Set<string>();
  readonly opened: Opening[] = [];
  firstKnown = Infinity;
}

/** Stores one transaction's versions in order of arrival, and leaves word for their readers. */
export class FactWriter {
  private batch: number | undefined;
  private turn = 0;
  private pending = new Pending();

  constructor(
    private readonly session: Session,
    private readonly stacks: StoredStacks,
    private readonly clock: Instant,
    private readonly listings: ListingsMet,
  ) {}

  /** The readers of `unchanged` places are not woken. */
  async add(filings: readonly Filing[], unchanged?: ReadonlySet<string>): Promise<void> {
    if (filings.length === 0) return;
    const batch = (this.batch ??= await nextBatchNumber(this.session));
    const { pending } = this;
    const routine: FactToPack[] = [];
    for (const filing of filings) {
      const { place, knownFrom, body, lastDay, isPlentiful: isFirst } = filing;
      const [key, turn] = [keyOf(place), this.turn++];
      const listedAt = isFirst ? this.listings.meet(filing, this.clock, pending.opened) : filing.listedAt;
      const opens = isFirst ? [] : filing.opens();
      const isRoutine = listedAt.length + opens.length === 0;
      const fact = { place, batch, turn, knownFrom, lastDay, body, listedAt, isFirst, key, isRoutine };
      (isFirst ? pending.plentiful : isRoutine ? routine : pending.facts).push(fact);
      pending.firstKnown = Math.min(pending.firstKnown, knownFrom);
      for (const opening of opens) pending.opened.push(opening);
      if (unchanged?.has(place)) continue;
      pending.keys.push(key);
      if (!isFirst) for (const listing of listedAt) pending.listings.add(listing);
    }
    pending.packs.push(...packFacts(routine));
  }

  async flush(): Promise<void> {
    const { packs, facts, plentiful, keys, listings, opened, firstKnown } = this.pending;
    this.pending = new Pending();
    const linked = await linkLaterVersions(this.session, this.stacks, plentiful);
    for (const { listedAt } of linked) for (const listing of listedAt) listings.add(listing);
    for (const listing of listings) keys.push(keyOf(listing));
    await writePacks(this.session, [...packs, ...packFacts(facts.concat(linked))]);
    const visibleAt = firstKnown <= justAfter(this.clock) ? NO_CLOCK : firstKnown;
    await recordChanges(this.session, { fromOutside: true, keys, visibleAt, opened });
  }
}
