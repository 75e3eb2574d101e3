import { type Result, splitKey } from '@kessai/contracts';
import { compareText, type Instant, tokyoDate } from '@kessai/rules';
import type { Service } from '../declare/service';
import type { Opening } from '../declare/unit';
import { type Evaluation, evaluateUnits } from '../evaluate/evaluate-units';
import type { Stacks, StoredNotes } from '../evaluate/reading-room';
import { reconcile } from '../evaluate/reconcile';
import type { Standing } from '../evaluate/revise';
import type { Filing } from '../facts/filing';

class SetsByName<Value> extends Map<string, Set<Value>> {
  add(name: string, value: Value): void {
    this.set(name, (this.get(name) ?? new Set<Value>()).add(value));
  }

  all(name: string): Value[] {
    return [...(this.get(name) ?? [])];
  }
}

/** One service's tables as maps. Stricter than the pipeline: a unit that fails, fails the test. */
export class MemoryStore {
  private readonly versions = new SetsByName<Filing>();
  private readonly listed = new SetsByName<string>();
  private readonly readers = new SetsByName<string>();
  private readonly notes = new SetsByName<StoredNotes>();
  private readonly claimants = new SetsByName<string>();
  private readonly lastEvaluations = new Map<string, Evaluation>();
  private readonly results = new Map<string, Standing>();
  private readonly opened = new Set<string>();
  private readonly dueAt = new Map<string, Instant>();

  private readonly stacks: Stacks = {
    shelves: (places) => Promise.resolve(places.flatMap((place) => this.versions.all(place))),
    listings: (places) =>
      Promise.resolve(
        places.flatMap((listing) =>
          this.listed
            .all(listing)
            .flatMap((place) => this.versions.all(place).map((row) => ({ ...row, listing }))),
        ),
      ),
    boards: (places) => Promise.resolve(places.flatMap((place) => this.notes.all(place))),
  };

  constructor(readonly service: Service) {}

  store(filing: Filing): void {
    this.versions.add(filing.place, filing);
    for (const listing of filing.listedAt) this.listed.add(listing, filing.place);
    for (const place of [filing.place, ...filing.listedAt]) this.wakeReaders(place);
    this.open(filing.opens());
  }

  /** Evaluates until nothing is due. */
  async settle(clock: Instant, log: { published: Result[]; evaluated: string[] }): Promise<void> {
    for (let units = this.takeDue(clock); units.length > 0; units = this.takeDue(clock)) {
      const evaluations = await evaluateUnits(this.service, units, { stacks: this.stacks, clock });
      const ids = evaluations.flatMap(({ unit, results }) => [
        ...results,
        ...(this.lastEvaluations.get(unit)?.results ?? []),
      ]);
      const standing = new Map(
        ids.flatMap(({ id }) => this.results.get(id) ?? []).map((result) => [result.id, result]),
      );
      const { revisions, failures } = reconcile(this.service, evaluations, standing, tokyoDate(clock));
      for (const [unit, cause] of failures) throw new Error(`${unit} failed: ${cause.stack}`, { cause });
      for (const revision of revisions) {
        this.results.set(revision.id, revision);
        if (revision.topic) log.published.push(JSON.parse(revision.body) as Result);
      }
      for (const evaluation of evaluations) this.record(evaluation);
      for (const unit of units) log.evaluated.push(unit);
    }
    for (const [id, units] of this.claimants) {
      if (units.size > 1) throw new Error(`${id} is stated by ${[...units].join(' and ')}`);
    }
  }

  private takeDue(clock: Instant): string[] {
    const due = [...this.dueAt].filter(([, at]) => at <= clock).map(([unit]) => unit);
    for (const { name } of this.service.units) {
      const [first] = due.filter((unit) => unit.startsWith(`${name}/`)).sort(compareText);
      if (first === undefined) continue;
      const prefix = `${name}/${splitKey(first)[1]}`;
      const units = due.filter((unit) => unit.startsWith(prefix)).sort(compareText);
      for (const unit of units) this.dueAt.delete(unit);
      return units;
    }
    if (due.length > 0) throw new Error(`${due[0]} is of a kind that ${this.service.name} does not declare`);
    return [];
  }

  private record(evaluation: Evaluation): void {
    const { unit } = evaluation;
    const last = this.lastEvaluations.get(unit);
    this.lastEvaluations.set(unit, evaluation);
    for (const { id } of last?.results ?? []) this.claimants.get(id)?.delete(unit);
    for (const { id } of evaluation.results) this.claimants.add(id, unit);
    for (const place of evaluation.reads) this.readers.add(place, unit);

    const [before, after] = [last?.notes ?? [], evaluation.notes];
    for (const note of before) this.notes.get(note.place)?.delete(note);
    for (const note of after) this.notes.add(note.place, note);
    const bodyAt = (notes: readonly StoredNotes[], place: string): string | undefined =>
      notes.find((note) => note.place === place)?.body;
    for (const { place } of [...before, ...after]) {
      if (bodyAt(before, place) !== bodyAt(after, place)) this.wakeReaders(place);
    }
    this.open(evaluation.opens);
    if (evaluation.wakeAt !== Infinity) this.schedule(unit, evaluation.wakeAt);
  }

  private open(openings: readonly Opening[]): void {
    for (const { unit, at } of openings) {
      if (!this.opened.has(unit)) this.schedule(unit, at);
      this.opened.add(unit);
    }
  }

  private wakeReaders(place: string): void {
    for (const unit of this.readers.all(place)) this.schedule(unit, 0);
  }

  private schedule(unit: string, at: Instant): void {
    this.dueAt.set(unit, Math.min(at, this.dueAt.get(unit) ?? Infinity));
  }
}
