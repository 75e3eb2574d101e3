import type { Draft, Input } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { cite } from '../clearing/timetable';
import { alert, OWN_CHECK } from '../common/drafts';
import { articleOf } from './articles';
import { type Contract, type Day, endsOn, isListedBy, isOption } from './contract';
import { expired, type Mismatch, notYetListed } from './trade-checks';

export type DatedEvent = Input<'position-transfer'> | Input<'close-out'> | Input<'exercise-notice'>;
export type Tender = Input<'futures-tender'>;

/** What bears on a position, besides trades. */
export type PositionEvent = DatedEvent | Tender;

export function eventsOfType<Type extends PositionEvent['type']>(
  events: readonly PositionEvent[],
  type: Type,
): Extract<PositionEvent, { type: Type }>[] {
  return events.filter((event): event is Extract<PositionEvent, { type: Type }> => event.type === type);
}

const notApplied = (why: string): Mismatch => ({ code: 'notice-not-applied', why });

function mismatchOf(event: DatedEvent, contract: Contract | undefined, day: Day): Mismatch | undefined {
  if (!contract) return { code: 'unknown-contract', why: 'that is no known contract. Send its derivative.' };
  if (!day.calendar.isOpen(day.date))
    return {
      code: 'event-on-closed-day',
      why: 'that is not a business day. Cancel it, and send it with the right date.',
    };
  if (!isListedBy(contract, day.date)) return notYetListed(contract);
  // Arts. 73-26 and 73-28: an index option is closed out and exercised until it lapses. Art. 73-35(1): nothing is transferred then.
  const isInTime = event.type !== 'position-transfer' && isOption(contract) && endsOn(contract, day);
  if (day.date > contract.lastTradingDate && !isInTime) return expired(contract);
  if (event.type !== 'exercise-notice' || isInTime) return undefined;
  if (!isOption(contract)) return notApplied('that is not an option. Cancel it, or correct the derivative.');
  return contract.kind === 'jgb-future-option'
    ? undefined
    : notApplied('the option is exercised only on its expiry day. Cancel it, and send it with that date.');
}

/** The alert for an event that counts for nothing, if it does. */
export function refusalOf(
  event: DatedEvent,
  contract: Contract | undefined,
  day: Day,
): Draft<'alert'> | undefined {
  const mismatch = mismatchOf(event, contract, day);
  if (!mismatch) return undefined;
  const { type, date, security, account } = event;
  const isTransfer = type === 'position-transfer';
  const name = isTransfer
    ? `Transfer ${event.transferId}`
    : `${event.participant}'s ${type} for account ${account}`;
  const article = contract ? articleOf(contract, type === 'close-out' ? 'position' : 'end') : OWN_CHECK;
  return alert({
    ...(isTransfer ? cite('73-35') : article),
    ...{ code: mismatch.code, severity: 'error', date, security, qualifiers: [type] },
    ...(isTransfer ? { ref: event.transferId } : { participant: event.participant, ref: account }),
    message: `${name} of ${date} in ${security} is left out, since ${mismatch.why}`,
  });
}

/** For a tender in a code that stands for no JGB future. */
export function strayTender({ participant, account, security, bond }: Tender, date: IsoDate): Draft<'alert'> {
  return alert({
    ...cite('73-14'),
    ...{
      code: 'unknown-contract',
      severity: 'error',
      date,
      security,
      participant,
      ref: account,
      qualifiers: [bond],
    },
    message: `${participant}'s tender of ${bond} for account ${account} is left out, since ${security} is no known jgb-future. Send its derivative, or cancel the tender.`,
  });
}
