import type { Refusal } from '@kessai/contracts';
import { NO_CLOCK } from '@kessai/engine';
import { formatInstant, type Instant, type IsoDate, parseInstant, tokyoDate } from '@kessai/rules';
import type { Positions } from '../database/entities';
import type { Session } from '../database/session';
import { latestTick, recordTick } from '../evaluate/clock';
import type { Config } from '../runtime/config';
import type { Context } from '../runtime/context';
import { type Accepted, type Refused, turnAway } from './batch';
import { deadLetterId } from './dead-letters';

const MOST_MINUTES_AHEAD = 5;
const DAY_MILLISECONDS = 86_400_000;

/** The clock never goes back, so a tick that runs ahead of the real time cannot be undone. */
export function tickAheadOfWall(time: Instant, config: Config): Refusal | undefined {
  if (config.KESSAI_SIMULATED_CLOCK || time <= Date.now() + MOST_MINUTES_AHEAD * 60_000) return undefined;
  const message =
    `time is ${formatInstant(time)}, over ${MOST_MINUTES_AHEAD} minutes ahead of the wall clock. ` +
    'Send a time that has passed, or set KESSAI_SIMULATED_CLOCK=true for a rehearsal.';
  return { code: 'tick-in-the-future', field: 'time', message };
}

function tickTooLong(time: Instant, latest: Instant, config: Config): Refusal | undefined {
  const mostDays = config.KESSAI_MAX_TICK_DAYS;
  if (latest === NO_CLOCK || time - latest <= mostDays * DAY_MILLISECONDS) return undefined;
  const message =
    `time is ${formatInstant(time)}, over ${mostDays} days after the clock, ${formatInstant(latest)}. ` +
    'Check the year, or move the clock in smaller steps.';
  return { code: 'tick-too-long', field: 'time', message };
}

/** When a rebuild reads the clock's topic again, a tick that was once refused may have come to look sound. */
async function refusedBefore(
  session: Session,
  service: string,
  ticks: readonly Accepted[],
): Promise<Set<Accepted>> {
  const fromBroker = ticks.filter(({ origin }) => 'topic' in origin);
  const byId = new Map(
    fromBroker.map((tick) => [deadLetterId(service, tick.origin, new Uint8Array()), tick]),
  );
  const known = await session.rows<{ id: string }>('SELECT id FROM results WHERE id = ANY ($1)', [
    [...byId.keys()],
  ]);
  return new Set(known.flatMap(({ id }) => byId.get(id) ?? []));
}

/** Records each day's latest tick, to be acted on once the inputs have been read to `inputEnds`. */
export async function storeTicks(
  session: Session,
  { service, config }: Context,
  ticks: readonly Accepted[],
  inputEnds: Positions,
): Promise<Refused[]> {
  const refused: Refused[] = [];
  const passedOver = await refusedBefore(session, service.name, ticks);
  const latestOfDay = new Map<IsoDate, Instant>();
  let latest = await latestTick(session);
  for (const tick of ticks) {
    if (tick.message.time === undefined || passedOver.has(tick)) continue;
    const time = parseInstant(tick.message.time);
    if (time <= latest) continue;
    const refusal = tickAheadOfWall(time, config) ?? tickTooLong(time, latest, config);
    if (refusal) refused.push(turnAway(tick, refusal));
    else latestOfDay.set(tokyoDate(time), (latest = time));
  }
  for (const time of latestOfDay.values()) await recordTick(session, time, inputEnds);
  return refused;
}
