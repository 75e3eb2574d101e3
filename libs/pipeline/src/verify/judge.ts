import type { Payment, Result } from '@kessai/contracts';
import type { IsoDate } from '@kessai/rules';

/** One record of a result on a topic, or in the outbox. */
export interface Sighting {
  readonly revision: number;
  /** Only a committed record reaches a consumer. One that is waiting is in the outbox. */
  readonly state: 'committed' | 'uncommitted' | 'waiting';
  /** Payments only. */
  readonly amount: string | null;
  readonly delta: string | null;
  /** A repair published it, after later revisions. */
  readonly late: boolean;
}

export const FINDING_KINDS = [
  'lost',
  'uncommitted',
  'doubled',
  'conflicting',
  'unknown',
  'unclaimed',
] as const;

export interface Finding {
  readonly kind: (typeof FINDING_KINDS)[number];
  readonly id: string;
  readonly revisions: readonly number[];
  /** What a ledger that books every committed delta is short by or, if negative, over by. Null if it is no payment. */
  readonly yen: string | null;
}

export interface Verdict {
  readonly findings: Finding[];
  /** What to publish so that a consumer has all that it needs. */
  readonly repairs: Result[];
  /** Retention or compaction may have removed some of its revisions, of which nothing can be said. */
  readonly isPartlyUnchecked: boolean;
}

/** What is known of the partition that a result belongs on. */
export interface Retained {
  readonly isWhole: boolean;
  /** Compaction has removed records from its middle. */
  readonly hasHoles?: boolean;
  /** The `postedOn` of the service's first payment that it still holds. */
  readonly since?: IsoDate;
}

/** A revision whose delta does not follow from the one before, and by how much. */
interface Break {
  readonly revision: number;
  readonly yen: bigint;
}

type Figures = Pick<Sighting, 'amount' | 'delta'>;
const REMADE = 'restored from the revisions on either side';

export function sightingOf(result: Result, state: Sighting['state']): Sighting {
  const { amount = null, delta = null, formula = '' } = result.type === 'payment' ? result : {};
  return { revision: result.revision, state, amount, delta, late: formula.startsWith(REMADE) };
}

const amountOf = (figures: Figures | undefined): bigint => BigInt(figures?.amount ?? 0);
const deltaOf = (figures: Figures): bigint => BigInt(figures.delta ?? 0);
const amountBefore = (figures: Figures): bigint => amountOf(figures) - deltaOf(figures);
const total = (amounts: readonly bigint[]): bigint => amounts.reduce((sum, amount) => sum + amount, 0n);

/** The database keeps only a payment's last revision, but an earlier one's figures follow from its neighbours'. */
function remade(last: Payment, revision: number, before: bigint, after: bigint): Payment {
  const { void: _isVoid, ...terms } = last;
  const formula = `${REMADE}: ${after} − ${before} = ${after - before}`;
  const figures = { revision, amount: String(after), delta: String(after - before), inputs: {}, formula };
  return { ...terms, ...figures, ...(after === 0n && { void: true }) };
}

/** Holds the last revision that the database made against every record of that result. */
class Judgement implements Verdict {
  readonly findings: Finding[] = [];
  readonly repairs: Result[] = [];
  readonly isPartlyUnchecked: boolean;
  /** The first copy of each revision that a consumer has, or is about to get. */
  private readonly delivered = new Map<number, Sighting>();

  constructor(
    private readonly last: Result,
    private readonly sightings: readonly Sighting[],
    retained: Retained,
  ) {
    for (const sighting of sightings) if (sighting.state === 'committed') this.takeCommitted(sighting);
    for (const sighting of sightings) if (sighting.state === 'waiting') this.takeWaiting(sighting);
    const first = this.firstCheckable(retained);
    this.isPartlyUnchecked = first > 1;
    if (last.type === 'payment') this.followPayment(last, first);
    // Of any other result, consumers keep only the last revision.
    else if (first <= last.revision && !this.delivered.has(last.revision)) this.miss([last], 0n);
  }

  private report(kind: Finding['kind'], revisions: number[], yen: bigint): void {
    this.findings.push({
      kind,
      id: this.last.id,
      revisions,
      yen: this.last.type === 'payment' ? String(yen) : null,
    });
  }

  private takeCommitted(sighting: Sighting): void {
    const { revision } = sighting;
    const earlier = this.delivered.get(revision);
    if (revision > this.last.revision) this.report('unknown', [revision], -deltaOf(sighting));
    else if (!earlier) this.delivered.set(revision, sighting);
    else {
      const isSame = earlier.amount === sighting.amount && earlier.delta === sighting.delta;
      this.report(isSame ? 'doubled' : 'conflicting', [revision], -deltaOf(sighting));
    }
  }

  private takeWaiting(sighting: Sighting): void {
    if (sighting.revision > this.last.revision || this.delivered.has(sighting.revision)) return;
    this.delivered.set(sighting.revision, sighting);
    this.report('uncommitted', [sighting.revision], deltaOf(sighting));
  }

  /**
   * Retention removes the oldest records, so whatever came after one that is still held must be there too.
   * Compaction spares only the last.
   */
  private firstCheckable({ isWhole, hasHoles, since }: Retained): number {
    const { last } = this;
    const isRecent = last.type === 'payment' && since !== undefined && last.postedOn > since;
    const held = this.sightings.filter(({ late }) => !late).map(({ revision }) => revision);
    const first = isWhole ? 1 : Math.min(isRecent ? last.revision : Infinity, ...held);
    return hasHoles ? Math.max(first, last.revision) : first;
  }

  private followPayment(last: Payment, first: number): void {
    const lastSent = this.delivered.get(last.revision);
    if (lastSent && lastSent.amount !== last.amount)
      this.report('conflicting', [last.revision], amountOf(last) - amountOf(lastSent));

    let booked = first === 1 ? 0n : undefined;
    let missing: number[] = [];
    const losses: Payment[][] = [];
    const breaks: Break[] = [];
    for (let revision = first; revision <= last.revision; revision += 1) {
      const sent = this.delivered.get(revision);
      const known = sent ?? (revision === last.revision ? last : undefined);
      if (!known) {
        missing.push(revision);
        continue;
      }
      const [before, after] = [booked ?? amountBefore(known), amountBefore(known)];
      if (missing.length === 0 && before !== after) breaks.push({ revision, yen: after - before });
      // How the change was split among several is lost with them, so the last takes it all.
      const repairs = missing.map((each) =>
        remade(last, each, before, each === missing.at(-1) ? after : before),
      );
      if (!sent) repairs.push(last);
      if (repairs.length > 0) losses.push(repairs);
      [booked, missing] = [amountOf(known), []];
    }
    if (breaks.length > 0) this.reportNet(breaks, losses.flat());
    else for (const repairs of losses) this.miss(repairs, total(repairs.map(deltaOf)));
  }

  /** After `kessai recover`, a delta may have made up for a lost revision. Publishing that too would book it twice. */
  private reportNet(breaks: readonly Break[], lost: readonly Payment[]): void {
    const yen = total([...breaks.map((each) => each.yen), ...lost.map(deltaOf)]);
    const revisions = [...breaks, ...lost].map(({ revision }) => revision).sort((one, other) => one - other);
    if (yen !== 0n || lost.length === 0) this.report('conflicting', revisions, yen);
  }

  private miss(repairs: readonly Result[], yen: bigint): void {
    const revisions = repairs.map(({ revision }) => revision);
    const wasWritten = (revision: number): boolean =>
      this.sightings.some((each) => each.revision === revision);
    this.report(revisions.every(wasWritten) ? 'uncommitted' : 'lost', revisions, yen);
    for (const repair of repairs) this.repairs.push(repair);
  }
}

export function judge(last: Result, sightings: readonly Sighting[], retained: Retained): Verdict {
  return new Judgement(last, sightings, retained);
}
