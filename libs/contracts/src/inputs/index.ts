import type { z } from 'zod';
import { joinKey } from '../keys';
import { buyinOffer, buyinRequest, buyinWithdrawal } from './buyin';
import { dvpMovement, trade } from './clearing';
import { collateralHolding, collateralRatio, collateralRequirement } from './collateral';
import { defineInput } from './define-input';
import { closeOut, derivative, exerciseNotice, futuresTender, positionTransfer } from './derivatives';
import { directive } from './directive';
import { instant } from './fields';
import { jgbAgreement, jgbNotice, jgbTrade } from './jgb';
import { calendarDay, price, referenceRate, tradingVolume } from './market';
import { defaultLoss, defaultRecovery, defaultResource, defaultShare, financialReport } from './membership';
import { corporateEvent, instrument, participant } from './reference';
import { deliverySlip, deliveryStatus, jgbStatus, waiver } from './settlement';

const clock = defineInput({
  type: 'clock',
  topic: 'business-clock',
  description: 'Moves business time, and promises that Kafka has acknowledged every input up to it.',
  key: [],
  fields: { time: instant },
});

export const INPUTS = {
  'delivery-status': deliveryStatus,
  'jgb-status': jgbStatus,
  waiver,
  'delivery-slip': deliverySlip,
  'buyin-request': buyinRequest,
  'buyin-withdrawal': buyinWithdrawal,
  'buyin-offer': buyinOffer,
  price,
  'collateral-holding': collateralHolding,
  'collateral-requirement': collateralRequirement,
  'jgb-trade': jgbTrade,
  'jgb-notice': jgbNotice,
  trade,
  'dvp-movement': dvpMovement,
  'close-out': closeOut,
  'position-transfer': positionTransfer,
  'exercise-notice': exerciseNotice,
  'futures-tender': futuresTender,
  instrument,
  derivative,
  'corporate-event': corporateEvent,
  participant,
  'calendar-day': calendarDay,
  'trading-volume': tradingVolume,
  'reference-rate': referenceRate,
  'jgb-agreement': jgbAgreement,
  'collateral-ratio': collateralRatio,
  directive,
  'financial-report': financialReport,
  'default-loss': defaultLoss,
  'default-resource': defaultResource,
  'default-share': defaultShare,
  'default-recovery': defaultRecovery,
  clock,
} as const;

export type InputType = keyof typeof INPUTS;

/** A validated input, with its defaults filled in and its decimals as canonical strings. */
export type Input<Type extends InputType = InputType> = z.output<(typeof INPUTS)[Type]['schema']>;

/** The fields that both a fact and its cancellation have. */
export type KeyOf<Type extends InputType> = Pick<
  Input<Type>,
  (typeof INPUTS)[Type]['key'][number] & keyof Input<Type>
>;

export type Cancellation<Type extends InputType = InputType> = {
  [Each in Type]: KeyOf<Each> & { type: Each; time?: string; cancelled: true; enteredBy?: string };
}[Type];

export type InputMessage = Input | Cancellation;

export function isInputType(type: unknown): type is InputType {
  return typeof type === 'string' && Object.hasOwn(INPUTS, type);
}

/** The same for every version of a fact, and different for every other fact. */
export function factKey(message: InputMessage): string {
  const fields = message as unknown as Record<string, string | string[] | undefined>;
  const key: readonly string[] = INPUTS[message.type].key;
  // An agreement with no date keeps the key, and so the partition, that it had in release 0.1.0.
  const absent = message.type === 'jgb-agreement' ? [] : '';
  const parts: string[] = [message.type];
  for (const name of key) {
    const value = fields[name] ?? absent;
    if (typeof value === 'string') parts.push(value);
    else parts.push(...value);
  }
  // So does a ratio that serves everyone.
  if (message.type === 'collateral-ratio' && (fields.forParticipant ?? fields.forSecurity) === undefined)
    parts.length -= 2;
  return joinKey(parts);
}

/** What a fact says, whenever and by whomever it was sent. */
export function substanceOf<Fact extends Input>(fact: Fact): Omit<Fact, 'time' | 'cancelled' | 'enteredBy'> {
  const { time, cancelled, enteredBy, ...substance } = fact;
  return substance;
}
