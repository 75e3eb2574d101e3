import type { Input } from '@kessai/contracts';
import { atOnce, defineBoard, defineUnit, instruments, type Note } from '@kessai/engine';
import {
  addDays,
  collateral,
  type Instrument,
  isBond,
  type IsoDate,
  isResizing,
  resultsDueAt,
} from '@kessai/rules';
import { events } from './shelves';

type CorporateEvent = Input<'corporate-event'>;

/** Under the first day on which balances are in the new shares. */
export const resizings = defineBoard<CorporateEvent, [date: IsoDate]>('resizings');

export const accelerations = defineBoard<IsoDate, [issuer: string]>('accelerations');

function notesOn(event: CorporateEvent, instrument: Instrument | undefined): Note[] {
  const { kind, date } = event;
  if (isResizing(event)) return [resizings.note([kind === 'record-date' ? addDays(date, 1) : date], event)];
  const issuer =
    kind === 'acceleration' && instrument && isBond(instrument.kind) ? instrument.issuer : undefined;
  return issuer === undefined ? [] : [accelerations.note([issuer], date)];
}

/** Tells the accounts of one event, so that none has to look for the events of all that it holds. */
export const eventUnit = defineUnit<[security: string, kind: CorporateEvent['kind']]>({
  name: 'event',
  isLasting: true,
  opensAt: atOnce,
  evaluate(desk, date, security, kind) {
    const event = desk
      .read(events, ...events.addressOf({ security, kind, date }))
      .current.find((each) => each.kind === kind && each.date === date);
    if (!event) return {};
    const [instrument] = desk.read(instruments, security).current;
    return {
      results: collateral.unmatchedEvent(event, instrument).filter(() => desk.hasReached(resultsDueAt(date))),
      notes: notesOn(event, instrument),
    };
  },
});
