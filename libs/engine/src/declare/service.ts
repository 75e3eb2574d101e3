import {
  type AnyPaymentKind,
  type Input,
  INPUTS,
  type InputTopic,
  type InputType,
  type KeyOf,
  RESULTS,
  type ResultTopic,
  type ResultType,
  resultTypeOf,
  topicOf,
} from '@kessai/contracts';
import type { Listing, Shelf } from './shelf';
import type { Opening, UnitKind } from './unit';

/** How a service takes in one type of input. */
export interface Intake<Type extends InputType = InputType> {
  readonly shelf: Shelf<Type>;
  readonly listings?: readonly Listing<Type>[];
  /**
   * Set where a day brings millions of facts. Each then costs less to store and list, and a correction more.
   * It needs one listing, and the facts at one address of that must all open the same units.
   */
  readonly isPlentiful?: true;
  /** False for a fact of no use to the service, which is then not stored. */
  keeps?(key: KeyOf<Type>): boolean;
  /** A format before which it kept none of these, or not all, and the service that has them for an upgrade or a first start to copy. */
  readonly keptSince?: {
    readonly format: number;
    readonly borrowedFrom: string;
    /** Those that are new to it, if it kept some: a second copy of one could outrank its correction. */
    isNew?(key: KeyOf<Type>): boolean;
  };
  /** The service that this one `startsFrom` keeps none of these, so a first start reads all that their topic holds. */
  readonly isOwn?: true;
  /** The units that must exist because of this fact. Those that already read its address need no mention. */
  opens?(fact: Input<Type>): readonly Opening[];
}

export function intake<Type extends InputType>(
  shelf: Shelf<Type>,
  options: Omit<Intake<NoInfer<Type>>, 'shelf'> = {},
): Intake {
  return { shelf, ...options };
}

export interface Service {
  /** As `kessai serve` names it. */
  readonly name: string;
  readonly intakes: ReadonlyMap<InputType, Intake>;
  /**
   * Due units are evaluated kind by kind in this order, and within a kind date by date. A unit therefore finds
   * complete the notes of earlier kinds, and those of its own kind's earlier dates.
   */
  readonly units: readonly UnitKind[];
  /** The kinds of payment that it publishes, and no other service does. */
  readonly payments: readonly AnyPaymentKind[];
  /** The types of result that it publishes, by topic. */
  readonly sends: ReadonlyMap<ResultTopic, readonly ResultType[]>;
  /** Set for a service that came after the first release: the one whose facts it starts with, where that has run before. */
  readonly startsFrom?: string;
  /** The codes of the alerts that say an amount waits for a fact. The horizon does not pass one that stands. */
  readonly awaiting: readonly string[];
  /** Its input topics, without the clock's. */
  readonly topics: readonly InputTopic[];
}

function sendsOf(results: readonly ResultType[], payments: readonly AnyPaymentKind[]): Service['sends'] {
  const sends = new Map<ResultTopic, ResultType[]>();
  const add = (topic: ResultTopic, type: ResultType): void =>
    void sends.set(topic, [...new Set([...(sends.get(topic) ?? []), type])]);
  for (const kind of payments)
    add(topicOf({ type: 'payment', kind }), resultTypeOf({ type: 'payment', kind }));
  for (const type of [...results, 'alert', 'dead-letter'] as const) add(RESULTS[type].topics[0], type);
  return sends;
}

export function defineService(declaration: {
  name: string;
  intakes: readonly Intake[];
  units: readonly UnitKind[];
  /** Besides its payments, alerts and dead letters. */
  results?: readonly ResultType[];
  payments?: readonly AnyPaymentKind[];
  startsFrom?: string;
  awaiting?: readonly string[];
}): Service {
  const intakes = new Map(declaration.intakes.map((each) => [each.shelf.type, each]));
  if (intakes.size < declaration.intakes.length) throw new Error(`${declaration.name} takes in a type twice`);
  if (declaration.intakes.some(({ isPlentiful, listings }) => isPlentiful && listings?.length !== 1))
    throw new Error(`${declaration.name} has plentiful facts that are not on exactly one listing`);
  const topics = [...new Set([...intakes.keys()].map((type) => INPUTS[type].topic))];
  const { name, units, results = [], payments = [], awaiting = [], startsFrom } = declaration;
  return { name, intakes, units, payments, sends: sendsOf(results, payments), startsFrom, awaiting, topics };
}
