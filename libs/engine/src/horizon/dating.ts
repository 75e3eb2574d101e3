import { INPUTS, type InputMessage, type InputType } from '@kessai/contracts';
import { type Instant, type IsoDate, parseInstant, tokyoDate } from '@kessai/rules';

interface Dating {
  /** The field that says which day a fact is about. A type with none holds for every day. */
  readonly by?: string;
  /** If it is not in the key: the earliest day that any version of the fact can be about. */
  readonly began?: string;
  /** A fact without this field is still open. One with it is about that day. */
  readonly closedBy?: string;
  /** Never cut: it may bear on any later day. */
  readonly isLasting?: true;
  /** Never cut either: its result's id has no date, so a fact that used its key again would start at revision 1. */
  readonly isRemembered?: true;
}

const DAILY: Dating = { by: 'date' };
const SUBMITTED: Dating = { by: 'time', began: 'time' };
const FROM_A_DAY_ON: Dating = { by: 'date', isLasting: true };
const TIMELESS: Dating = { isLasting: true };

/** How the horizon treats each type of input. */
const DATINGS: Record<InputType, Dating> = {
  'delivery-status': DAILY,
  'jgb-status': DAILY,
  waiver: DAILY,
  price: DAILY,
  'collateral-holding': DAILY,
  'collateral-requirement': DAILY,
  directive: DAILY,
  'jgb-notice': { by: 'settlementDate' },
  'jgb-trade': { by: 'settlementDate', began: 'tradeDate' },
  trade: { by: 'tradeDate', began: 'tradeDate' },
  'dvp-movement': SUBMITTED,
  'close-out': DAILY,
  'exercise-notice': DAILY,
  'position-transfer': { by: 'date', began: 'date' },
  'delivery-slip': { by: 'issueDate', began: 'issueDate', closedBy: 'returnedDate', isRemembered: true },
  'buyin-request': { ...SUBMITTED, isRemembered: true },
  'buyin-withdrawal': { ...SUBMITTED, isRemembered: true },
  'buyin-offer': SUBMITTED,
  'corporate-event': FROM_A_DAY_ON,
  'calendar-day': FROM_A_DAY_ON,
  'reference-rate': FROM_A_DAY_ON,
  'collateral-ratio': FROM_A_DAY_ON,
  'jgb-agreement': FROM_A_DAY_ON,
  instrument: TIMELESS,
  derivative: TIMELESS,
  'futures-tender': TIMELESS,
  participant: TIMELESS,
  'trading-volume': TIMELESS,
  'financial-report': DAILY,
  // A default's final loss, and what is recovered of it, may come years later.
  'default-loss': TIMELESS,
  'default-resource': TIMELESS,
  'default-share': TIMELESS,
  'default-recovery': TIMELESS,
  clock: TIMELESS,
};

export interface DatedField {
  readonly field: string;
  readonly day: IsoDate;
}

function datedField(message: InputMessage, field: string | undefined): DatedField | undefined {
  const value = field && (message as Partial<Record<string, string>>)[field];
  if (!value) return undefined;
  return { field, day: field === 'time' ? tokyoDate(parseInstant(value)) : value };
}

/** The day that a message is about, if it says. */
export function dayIn(message: InputMessage): DatedField | undefined {
  const { by, closedBy } = DATINGS[message.type];
  return datedField(message, closedBy) ?? datedField(message, by);
}

export function beginningIn(message: InputMessage): DatedField | undefined {
  return datedField(message, DATINGS[message.type].began);
}

export function isOpenEnded(message: InputMessage): boolean {
  const { closedBy } = DATINGS[message.type];
  return closedBy !== undefined && !message.cancelled && !datedField(message, closedBy);
}

export function isLasting(type: InputType): boolean {
  return DATINGS[type].isLasting === true;
}

export function isRemembered(type: InputType): boolean {
  return DATINGS[type].isRemembered === true;
}

const ENDLESS_EVENTS: readonly string[] = ['delisting', 'delisting-criteria', 'acceleration'];

/** Whether it holds from its day on, with no way for a later fact to end it. */
export function isEndless(message: InputMessage): boolean {
  return message.type === 'corporate-event' && ENDLESS_EVENTS.includes(message.kind);
}

/** Whether a correction can move a fact to another day, since its key names none. */
export function isMovable(type: InputType): boolean {
  const { by } = DATINGS[type];
  return by !== undefined && !(INPUTS[type].key as readonly string[]).includes(by);
}

/** The day from which a version's age is counted; undefined if it is never cut. */
export function lastDayOf(message: InputMessage, knownFrom: Instant): IsoDate | undefined {
  return isLasting(message.type) || isRemembered(message.type)
    ? undefined
    : (dayIn(message)?.day ?? tokyoDate(knownFrom));
}
