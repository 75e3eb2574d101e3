import { type Input, type InputType, joinKey, type KeyOf } from '@kessai/contracts';

export type Address = readonly string[];

/**
 * Where facts of one type are kept. The address comes from key fields alone, so every version of a fact, and its
 * cancellation, lands in one place without a look-up. A unit reads a whole address, and is evaluated again when
 * anything there changes: keep each address small.
 */
export interface Shelf<Type extends InputType = InputType, Place extends Address = Address> {
  readonly type: Type;
  addressOf(key: KeyOf<Type>): Place;
}

export function defineShelf<Type extends InputType, const Place extends Address>(
  type: Type,
  addressOf: (key: KeyOf<Type>) => Place,
): Shelf<Type, Place> {
  return { type, addressOf };
}

/** A second way to find a shelf's facts, by fields that a correction may change. */
export interface Listing<Type extends InputType = InputType, Place extends Address = Address> {
  readonly name: string;
  readonly shelf: Shelf<Type>;
  /** Where a fact puts its shelf address on the list; undefined to leave it off. Nothing is ever taken off. */
  addressOf(fact: Input<Type>): Place | undefined;
}

export function defineListing<Type extends InputType, const Place extends Address>(
  name: string,
  shelf: Shelf<Type>,
  addressOf: (fact: Input<Type>) => Place | undefined,
): Listing<Type, Place> {
  return { name, shelf, addressOf };
}

/** What one unit leaves for others to read. The value is plain JSON. */
export interface Note {
  readonly place: string;
  readonly value: unknown;
}

/** Where units leave notes. A unit's notes are replaced each time it is evaluated. */
export interface Board<Value = unknown, Place extends Address = Address> {
  readonly name: string;
  note(address: Place, value: Value): Note;
}

export function defineBoard<Value, Place extends Address>(name: string): Board<Value, Place> {
  return { name, note: (address, value) => ({ place: placeName(name, address), value }) };
}

/** The stored name of one address on a shelf, listing or board. */
export function placeName(name: string, address: Address): string {
  return `${name}/${joinKey(address)}`;
}
