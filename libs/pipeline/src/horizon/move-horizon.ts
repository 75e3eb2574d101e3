import type { Result } from '@kessai/contracts';
import { dateOfUnit, horizonWaitingFor, monthsBefore, NO_CLOCK, UNDATED, UNIT_FAILED } from '@kessai/engine';
import { compareText, type Instant, type IsoDate, tokyoDate } from '@kessai/rules';
import type { Positions, State } from '../database/entities';
import type { Session } from '../database/session';
import { storedOffsets } from '../ingest/offsets';
import { enqueue, JOURNAL } from '../relay/outbox';
import type { Context } from '../runtime/context';
import { readResults } from '../storage/result-packs';

/** A journal entry: every message from these offsets on met this horizon. */
export interface HorizonEntry {
  readonly type: 'horizon';
  readonly time: Instant;
  readonly date: IsoDate;
  readonly offsets: Positions;
}

interface Hold {
  /** The latest horizon that it allows. */
  readonly at: IsoDate;
  readonly by: string;
}

/** A unit with no date keeps itself open instead. */
const holdBy = (by: string, date: IsoDate): Hold[] =>
  date === UNDATED ? [] : [{ at: horizonWaitingFor(date), by }];

/** Work that still waits, for a fact or for a later day. An alert whose fact is already too late would wait for ever. */
async function holdsOn(session: Session, codes: readonly string[], horizon = ''): Promise<Hold[]> {
  const alerts = await readResults(session, 'WHERE open_alert = ANY ($1)', [codes]);
  const waiting = await session.rows<{ unit: string }>('SELECT unit FROM units WHERE is_waiting');
  return [
    ...alerts
      .flatMap(({ id, body }) => holdBy(id, (JSON.parse(body) as Result).date))
      .filter(({ at }) => at >= horizon),
    ...waiting.flatMap(({ unit }) => holdBy(unit, dateOfUnit(unit))),
  ];
}

/** Keeps the horizon `KESSAI_KEEP_MONTHS` behind the clock. It never moves back. */
export class HorizonMover {
  private lastWarning = '';

  constructor(private readonly context: Context) {}

  /**
   * Says whether it wrote to the journal. Call it with the `evaluate` lock, alone, and no unit due: what is frozen
   * must have been evaluated.
   */
  async follow(session: Session, clock: Instant, state: State): Promise<boolean> {
    const { service, config } = this.context;
    const horizon = state.journalHorizon?.date ?? state.horizon ?? undefined;
    if (state.journalHorizon) await session.updateState({ horizon, journalHorizon: null });
    if (config.KESSAI_KEEP_MONTHS === undefined || clock === NO_CLOCK) return false;
    const wanted = monthsBefore(tokyoDate(clock), config.KESSAI_KEEP_MONTHS);
    if (horizon !== undefined && wanted <= horizon) return false;

    const [hold] = (await holdsOn(session, [...service.awaiting, UNIT_FAILED], horizon))
      .filter(({ at }) => at < wanted)
      .sort((first, second) => compareText(first.at, second.at));
    if (hold)
      this.warnOnce(`the horizon is due at ${wanted}, but does not pass ${hold.at} while ${hold.by} waits`);
    const next = hold?.at ?? wanted;
    if (horizon !== undefined && next <= horizon) return false;

    // A fact that the old horizon has let in must be evaluated first.
    await session.lock('ingest', 'alone');
    if ((await session.rows('SELECT FROM changes LIMIT 1')).length > 0) return false;
    await session.updateState({ horizon: next });
    const entry: HorizonEntry = {
      type: 'horizon',
      time: clock,
      date: next,
      offsets: await storedOffsets(session),
    };
    await enqueue(session, [{ topic: JOURNAL, id: 'horizon', unit: '', body: JSON.stringify(entry) }]);
    return true;
  }

  private warnOnce(warning: string): void {
    if (warning !== this.lastWarning) this.context.logger.warn((this.lastWarning = warning));
  }
}
