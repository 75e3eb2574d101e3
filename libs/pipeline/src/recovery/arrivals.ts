import type { Instant } from '@kessai/rules';
import { column, integers, texts } from '../database/columns';
import type { Session } from '../database/session';
import type { TickEntry } from '../evaluate/clock';
import { type Accepted, offsetOf, type ScreenedPart } from '../ingest/batch';

// Whether a fact was late decides what a decision rested on. A service that catches up therefore dates each message by
// what the clock said when it first arrived, which the journal's ticks tell.

/** Turns a journal's ticks, given in order, into rows of `arrivals`. */
export class ArrivalRecorder {
  private constructor(
    public clock: Instant,
    private readonly sources: Set<string>,
  ) {}

  /** Goes on from the database's clock. If it was still catching up from an earlier recovery, those rows stay. */
  static async resume(session: Session): Promise<ArrivalRecorder> {
    const { clock, catchUpTo } = await session.state();
    if (!catchUpTo) await session.execute('DELETE FROM arrivals');
    const rows = await session.rows<{ source: string }>('SELECT DISTINCT source FROM arrivals');
    return new ArrivalRecorder(clock, new Set(rows.map(({ source }) => source)));
  }

  async record(session: Session, ticks: readonly TickEntry[]): Promise<void> {
    const rows = new Map<string, { source: string; from: number; clock: Instant }>();
    const add = (source: string, from: number, clock: Instant): unknown =>
      rows.set(`${from} ${source}`, { source, from, clock });
    for (const { time, offsets } of ticks) {
      if (time <= this.clock) continue;
      for (const [source, from] of Object.entries(offsets)) {
        if (!this.sources.has(source)) add(source, 0, this.clock);
        this.sources.add(source);
        add(source, from, time);
      }
      this.clock = time;
    }
    const all = [...rows.values()];
    await session.execute(
      `INSERT INTO arrivals SELECT * FROM unnest(${texts('$1')}, ${integers('$2')}, ${integers('$3')})
       ON CONFLICT (source, from_offset) DO UPDATE SET clock = excluded.clock`,
      [
        column(all, ({ source }) => source),
        column(all, ({ from }) => from),
        column(all, ({ clock }) => clock),
      ],
    );
  }
}

/** For records that are being read again: the clock at the first arrival of each, where the journal tells it. */
export async function readArrivalClocks(
  session: Session,
  { stretch, accepted }: ScreenedPart,
): Promise<Map<Accepted, Instant>> {
  const clocks = new Map<Accepted, Instant>();
  if (!stretch) return clocks;
  const rows = await session.rows<{ from_offset: number; clock: Instant }>(
    `SELECT from_offset, clock FROM arrivals
       WHERE source = $1 AND from_offset < $3
         AND from_offset >= (SELECT max(from_offset) FROM arrivals WHERE source = $1 AND from_offset <= $2)
       ORDER BY from_offset`,
    [stretch.source, stretch.from, stretch.to],
  );
  for (const record of accepted) {
    const arrival = rows.findLast((row) => row.from_offset <= offsetOf(record));
    if (arrival) clocks.set(record, arrival.clock);
  }
  return clocks;
}
