import { file } from '@kessai/engine';
import type { State } from '../database/entities';
import type { Session } from '../database/session';
import { horizonsMet } from '../horizon/stored-horizon';
import { readArrivalClocks } from '../recovery/arrivals';
import type { Context } from '../runtime/context';
import type { PackedFact } from '../storage/fact-packs';
import { StoredStacks } from '../storage/stacks';
import type { Accepted, InputBatch, Refused, ScreenedPart } from './batch';
import { ClosedDays } from './closed-days';
import { FactWriter } from './fact-writer';
import type { ListingsMet } from './known-listings';
import { type Filed, keepOutLateFacts, withoutThoseRefusedAsLate } from './late-facts';
import { findRestatements } from './restatements';

/** One transaction's taking in of facts that have passed their schemas. */
export class FactIntake {
  private readonly stacks: StoredStacks;
  private readonly writer: FactWriter;
  private readonly closedDays: ClosedDays;

  constructor(
    private readonly context: Context,
    private readonly session: Session,
    private readonly state: State,
    private readonly batch: InputBatch,
    listings: ListingsMet,
  ) {
    this.stacks = new StoredStacks(session, context.packs);
    this.writer = new FactWriter(session, this.stacks, state.clock, listings);
    this.closedDays = new ClosedDays(this.stacks);
  }

  /** Gives those that are refused. */
  async take(part: ScreenedPart): Promise<Refused[]> {
    const { state, batch } = this;
    const filed = state.catchUpTo ? await this.fileAgain(part) : this.fileAll(part.accepted);
    const horizonMetBy = horizonsMet(state);
    const { admitted, refused } = horizonMetBy
      ? await keepOutLateFacts(filed, horizonMetBy, this.heldAt)
      : { admitted: filed, refused: [] };
    if (batch.topic === 'reference-data') await this.storeReference(admitted);
    else await this.writer.add(admitted.map(({ filing }) => filing));

    // While catching up, the calendar's topic may be behind this one; those days were judged the first time.
    if (state.catchUpTo) return refused;
    const reported = admitted
      .map(({ record }) => record)
      .filter(({ message }) => !batch.reportedElsewhere?.has(message.type));
    return [...refused, ...(await this.closedDays.refuse(reported))];
  }

  finish(): Promise<void> {
    return this.writer.flush();
  }

  private fileAll(accepted: readonly Accepted[], firstClocks?: ReadonlyMap<Accepted, number>): Filed[] {
    const filed: Filed[] = [];
    for (const record of accepted) {
      const intake = this.context.service.intakes.get(record.message.type);
      const filing =
        intake && file(intake, record.message, firstClocks?.get(record) ?? this.state.clock, record.json);
      if (filing) filed.push({ record, filing });
    }
    return filed;
  }

  /** While catching up, each message fares as it did when it first came. */
  private async fileAgain(part: ScreenedPart): Promise<Filed[]> {
    const inTime = await withoutThoseRefusedAsLate(this.session, this.context.service.name, part.accepted);
    return this.fileAll(inTime, await readArrivalClocks(this.session, part));
  }

  private async storeReference(filed: readonly Filed[]): Promise<void> {
    await this.session.lock('reference', 'alone');
    const filings = filed.map(({ filing }) => filing);
    const unchanged = findRestatements(
      filings,
      await this.heldAt(new Set(filings.map(({ place }) => place))),
    );
    // A restatement with a time is kept, since it outranks whatever else comes late with an earlier one.
    const kept = filings.filter(
      ({ place }, index) => filed[index]?.record.message.time !== undefined || !unchanged.has(place),
    );
    await this.writer.add(kept, unchanged);
  }

  /** With what this transaction has taken so far. */
  private readonly heldAt = async (places: ReadonlySet<string>): Promise<Map<string, PackedFact[]>> => {
    if (places.size > 0) await this.writer.flush();
    return this.stacks.heldAt(places);
  };
}
