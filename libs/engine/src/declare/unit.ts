import { type Draft, type Input, type InputType, joinKey } from '@kessai/contracts';
import type { Instant, IsoDate } from '@kessai/rules';
import type { Signature } from '../facts/entries';
import type { Facts } from '../facts/facts';
import type { Address, Board, Listing, Note, Shelf } from './shelf';

/**
 * All that a unit can know. Whatever it asks for is recorded, and it is evaluated again when an answer changes.
 *
 * An address that is not loaded yet reads as empty; the outcome is then thrown away, and the unit runs again
 * with the address loaded. So `evaluate` must be pure, and is quickest if it asks early for all that it can name.
 */
export interface Desk {
  read<Type extends InputType, Place extends Address>(
    shelf: Shelf<Type, Place>,
    ...address: NoInfer<Place>
  ): Facts<Input<Type>>;

  /** Every fact at each shelf address that was ever listed here, including those since corrected to elsewhere. */
  list<Type extends InputType, Place extends Address>(
    listing: Listing<Type, Place>,
    ...address: NoInfer<Place>
  ): Facts<Input<Type>>;

  /** In order of the names of the units that left them. */
  notes<Value, Place extends Address>(
    board: Board<Value, Place>,
    ...address: NoInfer<Place>
  ): readonly Value[];

  /** Ends the attempt here if something that it asked for is not loaded yet. For use before costly work. */
  awaitLoaded(): void;

  /** The only view of the clock, so that results cannot depend on how it ticked. */
  hasReached(instant: Instant): boolean;
}

/** Everything that a unit stands for now. What it stated before and leaves out is voided. */
export interface Findings {
  readonly results?: readonly Draft[];
  readonly notes?: readonly Note[];
  /** Units that must exist, such as the next day's. Opening one that exists does nothing. */
  readonly opens?: readonly Opening[];
  /** The last day that its subject lasts, or `STILL_OPEN`. The horizon goes by this, or else by the unit's date. */
  readonly lastDay?: IsoDate;
  /** Of the facts that reached it in notes. Those that it reads from shelves need no mention. */
  readonly signatures?: readonly Signature[];
}

export interface Opening {
  readonly unit: string;
  readonly at: Instant;
}

/** A kind of work, of which there is one unit for each date and subject. */
export interface UnitKind<Subject extends Address = Address> {
  readonly name: string;
  /** Never frozen or cut: later days may open one whose date is long past. */
  readonly isLasting?: true;
  /** One may state thousands of results, so few are taken until their size is known. */
  readonly isLarge?: true;
  /** Nothing is evaluated for the date before this instant. */
  opensAt(date: IsoDate): Instant;
  evaluate(desk: Desk, date: IsoDate, ...subject: Subject): Findings;
  on(date: IsoDate, ...subject: Subject): Opening;
}

export function defineUnit<Subject extends Address>(kind: Omit<UnitKind<Subject>, 'on'>): UnitKind<Subject> {
  return {
    ...kind,
    on: (date, ...subject) => ({ unit: joinKey([kind.name, date, ...subject]), at: kind.opensAt(date) }),
  };
}

export function dateOfUnit(unit: string): IsoDate {
  const start = unit.indexOf('/') + 1;
  return unit.slice(start, start + 'YYYY-MM-DD'.length);
}
