import type { Input } from '@kessai/contracts';
import { compareText, groupBy, type Instant } from '@kessai/rules';
import { type Signature, signatureOn } from '../facts/entries';
import { Facts } from '../facts/facts';
import { justAfter, type StoredVersion } from '../facts/filing';
import { foldHistories } from '../facts/histories';

/** The notes that one unit left at one place, as a JSON list. */
export interface StoredNotes {
  readonly place: string;
  readonly unit: string;
  readonly body: string;
}

/** A version at a place that is on a listing. */
export interface ListedVersion extends StoredVersion {
  readonly listing: string;
  /** It is the only one at its place, and another would change the listing too. */
  readonly isAlone?: boolean;
}

/** Reads many places at once. The versions at each come in order of arrival. */
export interface Stacks {
  shelves(places: readonly string[]): Promise<readonly StoredVersion[]>;
  listings(places: readonly string[]): Promise<readonly ListedVersion[]>;
  boards(places: readonly string[]): Promise<readonly StoredNotes[]>;
}

export type Section = keyof Stacks;

export interface Contents {
  readonly facts: Facts<Input>;
  readonly signatures: readonly Signature[];
  readonly notes: readonly unknown[];
  /** On a listing: the places that can change without it. */
  readonly members: readonly string[];
  /** When the first fact that is still ahead of the clock becomes known. */
  readonly changesAt: Instant;
}

export const NOTHING: Contents = {
  facts: new Facts([]),
  signatures: [],
  notes: [],
  members: [],
  changesAt: Infinity,
};

/** What has been fetched from the stacks for one batch of units. */
export class ReadingRoom {
  private readonly loaded = new Map<string, Contents>();
  private readonly wanted = new Map<string, Section>();

  constructor(
    private readonly stacks: Stacks,
    readonly clock: Instant,
  ) {}

  peek(place: string): Contents | undefined {
    return this.loaded.get(place);
  }

  request(place: string, section: Section): void {
    this.wanted.set(place, section);
  }

  async fetchRequested(): Promise<void> {
    for (const [section, requests] of groupBy(this.wanted, ([, wantedIn]) => wantedIn)) {
      const places = requests.map(([place]) => place);
      for (const place of places) this.loaded.set(place, NOTHING);
      if (section === 'boards') this.pinNotes(await this.stacks.boards(places));
      else if (section === 'shelves') this.fillShelves(await this.stacks.shelves(places));
      else this.fillListings(await this.stacks.listings(places));
    }
    this.wanted.clear();
  }

  private fillShelves(stored: readonly StoredVersion[]): void {
    for (const [place, versions] of groupBy(stored, (version) => version.place))
      this.loaded.set(place, this.layOut(versions, NOTHING.members));
  }

  private fillListings(stored: readonly ListedVersion[]): void {
    for (const [listing, versions] of groupBy(stored, (version) => version.listing)) {
      const members = new Set(versions.filter(({ isAlone }) => !isAlone).map(({ place }) => place));
      this.loaded.set(listing, this.layOut(versions, [...members]));
    }
  }

  private layOut(versions: readonly StoredVersion[], members: readonly string[]): Contents {
    const knownBy = justAfter(this.clock);
    let changesAt = Infinity;
    for (const { knownFrom } of versions) if (knownFrom > knownBy) changesAt = Math.min(changesAt, knownFrom);
    const all = foldHistories(versions);
    const known =
      changesAt === Infinity
        ? all
        : all
            .map((history) => history.filter(({ knownFrom }) => knownFrom <= knownBy))
            .filter((history) => history.length > 0);
    const signatures = known.map(signatureOn).filter((signature) => signature !== undefined);
    return { facts: new Facts(known), signatures, notes: NOTHING.notes, members, changesAt };
  }

  private pinNotes(stored: readonly StoredNotes[]): void {
    for (const [place, rows] of groupBy(stored, (row) => row.place)) {
      const notes = rows
        .sort((first, second) => compareText(first.unit, second.unit))
        .flatMap(({ body }) => JSON.parse(body) as unknown[]);
      this.loaded.set(place, { ...NOTHING, notes });
    }
  }
}
