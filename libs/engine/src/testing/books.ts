import { deepStrictEqual } from 'node:assert';
import {
  type JsonObject,
  type Result,
  RESULTS,
  type ResultType,
  resultTypeOf,
  validateInput,
} from '@kessai/contracts';
import { compareText, endOfDay, type Instant, parseInstant } from '@kessai/rules';
import type { Service } from '../declare/service';
import { file, NO_CLOCK } from '../facts/filing';
import { MemoryStore } from './memory-store';

/** The last revision of each result that is not void, in order of id. */
export function standingOf(published: Iterable<Result>): Result[] {
  const latest = new Map<string, Result>();
  for (const result of published) latest.set(result.id, result);
  return [...latest.values()]
    .filter((result) => !result.void)
    .sort((first, second) => compareText(first.id, second.id));
}

/** Standing results without the fields that tell by what path they were reached. */
export function booksOf(published: Iterable<Result>): JsonObject[] {
  return standingOf(published).map((result) => {
    const { revision, delta, postedOn, entries, ...content } = result as JsonObject;
    return content;
  });
}

/** Runs services in memory, so that a test of the rules needs no database. The plumbing is tested in e2e/. */
export class Books {
  /** Every revision, in order. */
  readonly published: Result[] = [];
  /** The name of the unit of each evaluation, in order. */
  readonly evaluated: string[] = [];
  private readonly stores: MemoryStore[];
  private clock: Instant = NO_CLOCK;

  constructor(...services: Service[]) {
    this.stores = services.map((service) => new MemoryStore(service));
  }

  /** Takes in messages as `kessai run` does, a `clock` acting where it stands, then evaluates what is due. */
  async send(messages: readonly object[]): Promise<this> {
    for (const message of messages) {
      const outcome = validateInput(message as JsonObject, (field, type) => {
        throw new Error(`${type} has no field ${field}`);
      });
      if (!outcome.ok) throw new Error(`${JSON.stringify(message)} was refused: ${outcome.refusal.message}`);
      const { value } = outcome;
      if (value.type === 'clock' && value.time !== undefined) await this.until(value.time);
      for (const store of this.stores) {
        const intake = store.service.intakes.get(value.type);
        const filing = intake && file(intake, value, this.clock);
        if (filing) store.store(filing);
      }
    }
    return this.settle();
  }

  /** Moves the clock to an instant, or to the end of a date. */
  async until(dateOrInstant: string): Promise<this> {
    const instant = dateOrInstant.includes('T') ? parseInstant(dateOrInstant) : endOfDay(dateOrInstant);
    this.clock = Math.max(this.clock, instant);
    return this.settle();
  }

  standing<Type extends ResultType>(type: Type, where: Partial<Result<Type>> = {}): Result<Type>[] {
    const wanted = Object.entries({ ...where, type });
    return standingOf(this.published).filter((result): result is Result<Type> =>
      wanted.every(([field, value]) => (result as JsonObject)[field] === value),
    );
  }

  private async settle(): Promise<this> {
    const before = this.published.length;
    for (const store of this.stores) await store.settle(this.clock, this);
    for (const result of this.published.slice(before)) {
      // Parsing drops the fields that a schema does not name, so this also finds undocumented ones.
      deepStrictEqual(sortedFields(RESULTS[resultTypeOf(result)].schema.parse(result)), sortedFields(result));
    }
    return this;
  }
}

function sortedFields(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Array.from(value, sortedFields);
  return Object.entries(value)
    .sort(([first], [second]) => compareText(first, second))
    .map(([field, inner]) => [field, sortedFields(inner)]);
}
