import { type Result, splitKey } from '@kessai/contracts';
import { type Horizon, isLastingUnit, type Service, type Standing } from '@kessai/engine';
import type { Instant } from '@kessai/rules';
import { isAnyOf, texts } from '../database/columns';
import type { Session } from '../database/session';
import type { TickEntry } from '../evaluate/clock';
import type { HorizonEntry } from '../horizon/move-horizon';
import { horizonOf } from '../horizon/stored-horizon';
import type { RawRecord } from '../kafka/aborted-records';
import { SERVICE_HEADER, UNIT_HEADER } from '../kafka/kafka-sink';
import { enqueue, JOURNAL, type OutgoingMessage, readOutbox } from '../relay/outbox';
import { NO_UNIT, overwriteResults } from '../storage/results';
import type { UpgradeEntry } from '../upgrade/record';

/** The unit of a payment that only a ledger knows of, until a unit states it. */
export const UNCLAIMED = '?';

/** Those of the records that a service published. */
export function publishedBy(service: string, records: readonly RawRecord[]): RawRecord[] {
  return records.filter(
    ({ headers, value }) => value !== null && String(headers[SERVICE_HEADER]) === service,
  );
}

export function standingIn({ headers, value }: RawRecord): Standing {
  const body = String(value);
  const { id, revision } = JSON.parse(body) as Result;
  return { id, revision, unit: String(headers[UNIT_HEADER] ?? NO_UNIT), body };
}

/** Whether the next revision could follow either. */
function agree(first: string, second: string): boolean {
  const [one, other] = [JSON.parse(first) as Result, JSON.parse(second) as Result];
  return one.type === 'payment' && other.type === 'payment' ? one.amount === other.amount : first === second;
}

/** A payment from a ledger has its date only in its id. */
const dateOf = ({ id, body }: Standing): string =>
  (JSON.parse(body) as Partial<Result>).date ?? splitKey(id)[1] ?? '';

const revisionOf = ({ body }: OutgoingMessage): number => (JSON.parse(body) as Result).revision;

/**
 * Makes what was published after a database's position its standing results. The next revision of each then follows
 * the last one that consumers saw, and its delta is against what they booked.
 */
export class Adoption {
  /** For each result in the outbox: its revisions there, and the last that has turned out to be published. */
  private readonly pending = new Map<
    string,
    { bodies: Map<number, string>; last?: Standing; differs?: true }
  >();

  private constructor(
    private readonly session: Session,
    private readonly service: Service,
    private readonly outbox: readonly OutgoingMessage[],
    private readonly horizon: Horizon | undefined,
  ) {
    for (const message of outbox.filter(({ topic }) => topic !== JOURNAL)) {
      const pending = this.pending.get(message.id) ?? { bodies: new Map<number, string>() };
      pending.bodies.set(revisionOf(message), message.body);
      this.pending.set(message.id, pending);
    }
  }

  /** `known` is the last batch that was sent as the database has it. */
  static async begin(session: Session, service: Service, known: number): Promise<Adoption> {
    await session.execute('DELETE FROM outbox WHERE batch <= $1', [known]);
    return new Adoption(session, service, await readOutbox(session), horizonOf(await session.state()));
  }

  /** In any order, and of any age. */
  async take(published: readonly Standing[]): Promise<void> {
    const latest = new Map<string, Standing>();
    for (const result of published) {
      const { id, revision, body } = result;
      if (revision > (latest.get(id)?.revision ?? 0)) latest.set(id, result);
      const pending = this.pending.get(id);
      if (!pending) continue;
      if (revision > (pending.last?.revision ?? 0)) pending.last = result;
      if (!agree(pending.bodies.get(revision) ?? body, body)) pending.differs = true;
    }
    const current = await this.withoutCut([...latest.values()]);
    await this.wake(await overwriteResults(this.session, current, 'if later'));
  }

  /** Whatever the database holds. */
  async impose(results: readonly Standing[]): Promise<void> {
    await this.wake(await overwriteResults(this.session, results));
  }

  /** Leaves in the outbox only what was never published and still follows on from what was. */
  async finish(lastTick: Instant): Promise<void> {
    await this.impose(
      [...this.pending.values()].flatMap(({ last, differs }) => (differs && last ? last : [])),
    );
    const isUnsent = (message: OutgoingMessage): boolean => {
      if (message.topic === JOURNAL) {
        const { type, time } = JSON.parse(message.body) as TickEntry | HorizonEntry | UpgradeEntry;
        return type === 'upgrade' || type === 'withheld' || time > lastTick;
      }
      const { last, differs } = this.pending.get(message.id) ?? {};
      return !differs && revisionOf(message) > (last?.revision ?? 0);
    };
    await this.session.execute('DELETE FROM outbox');
    await enqueue(this.session, this.outbox.filter(isUnsent));
  }

  /** With its facts gone, a result that the horizon has cut would be voided if it were taken back. */
  private async withoutCut(results: Standing[]): Promise<Standing[]> {
    const cutBefore = this.horizon?.cutBefore;
    if (cutBefore === undefined) return results;
    const old = results.filter(
      (result) =>
        result.unit !== NO_UNIT && dateOf(result) < cutBefore && !isLastingUnit(this.service, result.unit),
    );
    const held = await this.session.rows<{ id: string }>(`SELECT id FROM results WHERE id ${isAnyOf('$1')}`, [
      old.map(({ id }) => id).join('\n'),
    ]);
    const cut = new Set(old.map(({ id }) => id));
    for (const { id } of held) cut.delete(id);
    return results.filter(({ id }) => !cut.has(id));
  }

  /** They are evaluated in one sweep with all that the inputs lead to, once those have been read. */
  private async wake(units: readonly string[]): Promise<void> {
    const real = [...new Set(units)].filter((unit) => unit !== NO_UNIT && unit !== UNCLAIMED);
    if (real.length === 0) return;
    await this.session.execute(`INSERT INTO alarms SELECT 0, unnest(${texts('$1')}) ON CONFLICT DO NOTHING`, [
      real.join('\n'),
    ]);
  }
}
