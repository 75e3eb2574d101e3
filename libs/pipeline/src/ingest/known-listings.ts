import { type Filing, NO_CLOCK, type Opening } from '@kessai/engine';
import type { Instant } from '@kessai/rules';

/** About 20 MB. Forgetting one only costs its units' being opened again. */
const MOST_KNOWN = 100_000;

interface Known {
  /** One copy for all its facts, which spares the collector. */
  readonly listedAt: readonly string[];
  /** Until then its units are sure to exist. One that has run may have been cut. */
  unitsWaitUntil: Instant;
}

/** What one transaction adds to the known listings. */
export class ListingsMet {
  private readonly opened = new Map<Known, Instant>();

  constructor(private readonly known: Map<string, Known>) {}

  /** Gives a plentiful fact's listings, and adds to `openings` those of its units that may not exist yet. */
  meet(filing: Filing, clock: Instant, openings: Opening[]): readonly string[] {
    const { listedAt } = filing;
    const [name = ''] = listedAt;
    let listing = this.known.get(name);
    if (!listing) this.known.set(name, (listing = { listedAt, unitsWaitUntil: NO_CLOCK }));
    if (listing.unitsWaitUntil <= clock && !this.opened.has(listing)) {
      const opens = filing.opens();
      openings.push(...opens);
      this.opened.set(listing, Math.min(...opens.map(({ at }) => at)));
    }
    return listing.listedAt;
  }

  /** Call it once the transaction has committed. */
  remember(): void {
    for (const [listing, at] of this.opened) listing.unitsWaitUntil = at;
  }
}

/** The listings of plentiful facts that this replica has stored. A day's trades are on the same few thousand in every batch. */
export class KnownListings {
  private readonly known = new Map<string, Known>();

  begin(): ListingsMet {
    if (this.known.size > MOST_KNOWN) this.known.clear();
    return new ListingsMet(this.known);
  }
}
