import type { Input } from '@kessai/contracts';
import { compareText, groupBy, type Instant } from '@kessai/rules';
import { Facts } from '../facts/facts';
import { justAfter, type StoredVersion } from '../facts/filing';
import { foldHistories } from '../facts/histories';

/** The notes that one unit left at one place, as a JSON list. */
export interface StoredNotes {
  readonly place: string;
  readonly unit: string;
  readonly body: string;
}

/** Reads many places at once. Versions come in order of arrival, under the place that was asked for. */
export interface Archive {
  shelves(places: readonly string[]): Promise<readonly StoredVersion[]>;
  listings(places: readonly string[]): Promise<readonly StoredVersion[]>;
  boards(places: readonly string[]): Promise<readonly StoredNotes[]>;
}

export type Section = keyof Archive;

export interface Contents {
  readonly facts: Facts<Input>;
  readonly notes: readonly unknown[];
  /** When the first fact that is still ahead of the clock becomes known. */
  readonly changesAt: Instant;
}

export const NOTHING: Contents = { facts: new Facts([]), notes: [], changesAt: Infinity };

/** What has been fetched from the archive for one batch of units. */
export class ReadingRoom {
  private readonly loaded = new Map<string, Contents>();
  private readonly wanted = new Map<string, Section>();

  constructor(
    private readonly archive: Archive,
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
      if (section === 'boards') this.pinNotes(await this.archive.boards(places));
      else this.layOutFacts(await this.archive[section](places));
    }
    this.wanted.clear();
  }

  private layOutFacts(stored: readonly StoredVersion[]): void {
    const horizon = justAfter(this.clock);
    for (const [place, versions] of groupBy(stored, (version) => version.place)) {
      let changesAt = Infinity;
      for (const { knownFrom } of versions)
        if (knownFrom > horizon) changesAt = Math.min(changesAt, knownFrom);
      const all = foldHistories(versions);
      const known =
        changesAt === Infinity
          ? all
          : all
              .map((history) => history.filter(({ knownFrom }) => knownFrom <= horizon))
              .filter((history) => history.length > 0);
      this.loaded.set(place, { facts: new Facts(known), notes: [], changesAt });
    }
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
