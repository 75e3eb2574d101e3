import type { Input, InputType } from '@kessai/contracts';
import type { Instant } from '@kessai/rules';
import { type Address, type Board, type Listing, placeName, type Shelf } from '../declare/shelf';
import type { Desk } from '../declare/unit';
import type { Signature } from '../facts/entries';
import type { Facts } from '../facts/facts';
import { type Contents, NOTHING, type ReadingRoom, type Section } from './reading-room';

const NOT_LOADED = new Error('not loaded yet');

/** A desk for one attempt at one unit, which records what the unit depends on. */
export class RecordingDesk implements Desk {
  readonly reads = new Set<string>();
  readonly signatures = new Set<Signature>();
  /** The earliest instant at which the clock alone changes an answer. */
  wakeAt: Instant = Infinity;
  /** Whether it asked for an instant that has not come. */
  isWaiting = false;
  factsRead = 0;
  private readonly guessedEmpty: string[] = [];
  private isAbandoned = false;

  constructor(private readonly room: ReadingRoom) {}

  read<Type extends InputType>(shelf: Shelf<Type>, ...address: Address): Facts<Input<Type>> {
    return this.open('shelves', placeName(shelf.type, address)).facts as Facts<Input<Type>>;
  }

  list<Type extends InputType>(listing: Listing<Type>, ...address: Address): Facts<Input<Type>> {
    return this.open('listings', placeName(listing.name, address)).facts as Facts<Input<Type>>;
  }

  notes<Value>(board: Board<Value>, ...address: Address): readonly Value[] {
    return this.open('boards', placeName(board.name, address)).notes as readonly Value[];
  }

  awaitLoaded(): void {
    this.isAbandoned = this.guessedEmpty.length > 0;
    if (this.isAbandoned) throw NOT_LOADED;
  }

  hasReached(instant: Instant): boolean {
    if (instant <= this.room.clock) return true;
    this.wakeAt = Math.min(this.wakeAt, instant);
    this.isWaiting = true;
    return false;
  }

  /** Once the room has fetched: whether every place that was read before it was loaded is indeed empty. */
  guessedRight(): boolean {
    return !this.isAbandoned && this.guessedEmpty.every((place) => this.room.peek(place) === NOTHING);
  }

  private open(section: Section, place: string): Contents {
    this.reads.add(place);
    const contents = this.room.peek(place);
    if (!contents) {
      this.room.request(place, section);
      this.guessedEmpty.push(place);
      return NOTHING;
    }
    this.wakeAt = Math.min(this.wakeAt, contents.changesAt);
    this.factsRead += contents.facts.histories.length;
    for (const member of contents.members) this.reads.add(member);
    for (const signature of contents.signatures) this.signatures.add(signature);
    return contents;
  }
}
