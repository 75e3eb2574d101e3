import { type Draft, joinKey } from '@kessai/contracts';
import { formatInstant, type IsoDate, tokyoTime } from '../calendar/dates';
import type { Citation } from '../common/drafts';
import { cut, decimal, plain, sum } from '../money/decimal';
import { bojNetFields, type Participant } from './boj-net';
import { citeBusinessRules, citeGuidelines, EXCHANGE_RULES, guidelinesOn } from './guidelines';
import type { Scheme, Settlement } from './netting';
import type { Legs } from './schemes';
import type { PairDay, Parties } from './trade';

export type Instruction = Draft<'jgb-instruction'>;

type Movement = Pick<Instruction, 'deliverer' | 'receiver' | 'face' | 'payer' | 'payee' | 'amount'>;

/** The least face of a government bond that can be transferred. */
const PRIORITY_STEP_YEN = '50000';

const SECTIONS: Record<Scheme, string> = {
  gross: 'II.2(1)',
  'pair-off': 'IV.1(8)',
  'one-to-one': 'IV.2(2)i',
  consolidated: 'IV.2(2)ii',
};

function citationOf({ scheme, legs: [{ trade, face }] }: Settlement): Citation {
  if (trade.venue === 'exchange') return citeBusinessRules('71');
  const isSplit = scheme === 'gross' && face.lt(trade.face);
  return citeGuidelines(isSplit ? 'II.1(2)' : SECTIONS[scheme], trade.settlementDate);
}

/** IV.1(1): bonds and funds are offset apart, so one party may owe both. */
function movementOf(legs: Legs, [first, second]: Parties): Movement {
  const balance = (figure: 'face' | 'amount'): [string | null, string | null, string] => {
    const total = sum(legs.map((leg) => (leg.trade.deliverer === first ? leg[figure] : leg[figure].neg())));
    if (total.isZero()) return [null, null, '0'];
    return total.isPositive() ? [first, second, plain(total)] : [second, first, plain(total.neg())];
  };
  const [deliverer, receiver, face] = balance('face');
  const [payee, payer, amount] = balance('amount');
  return { deliverer, receiver, face, payer, payee, amount };
}

/**
 * II.4(1)vii: larger settlements go first. It follows from the face alone, so that it orders the instructions
 * of all pairs alike and one more trade changes no other's.
 */
function priorityOf(face: string, date: IsoDate): number {
  const limit = decimal(guidelinesOn(date).sizeLimitYen);
  if (limit.lt(face)) return 0;
  return 1 + cut(limit, PRIORITY_STEP_YEN).minus(cut(face, PRIORITY_STEP_YEN)).toNumber();
}

export function instructionsOf(
  { settlementDate: date, parties }: PairDay,
  settlements: readonly Settlement[],
  reference: {
    readonly participants: readonly Participant[];
    /** The issues that pay a coupon or are redeemed that day. */
    readonly payingIssues: ReadonlySet<string>;
  },
): Instruction[] {
  const guidelines = guidelinesOn(date);
  const at = (time: string): string => formatInstant(tokyoTime(date, time));
  const targetAt = at(guidelines.targetTime);
  const cutOffAt = at(guidelines.cutOffTime);
  const reversalEndsAt = at(guidelines.reversalEnds);

  return settlements.map((settlement) => {
    const { scheme, grossReason, legs } = settlement;
    const { security, accountType, venue } = legs[0].trade;
    const id = joinKey(['jgb-instruction', date, ...parties, ...settlement.key]);
    const movement = movementOf(legs, parties);
    const isNetWithoutMoney = scheme !== 'gross' && movement.payer === null;
    return {
      type: 'jgb-instruction',
      id,
      date,
      ...citationOf(settlement),
      security,
      parties: [...parties],
      accountType,
      method: legs.some(({ trade }) => trade.method === 'dvp') ? 'dvp' : 'fop',
      scheme,
      grossReason,
      ...movement,
      legs: legs.map(({ trade, number, face, amount }) => ({
        tradeId: trade.tradeId,
        part: number,
        deliverer: trade.deliverer,
        face: plain(face),
        amount: plain(amount),
      })),
      priority: priorityOf(movement.face, date),
      effectiveAt: isNetWithoutMoney ? at(guidelines.nettingTakesEffect) : undefined,
      targetAt,
      deliverBy: venue === 'exchange' ? at(EXCHANGE_RULES.deliveryTime) : undefined,
      cutOffAt,
      reversalEndsAt: reference.payingIssues.has(security)
        ? at(guidelines.reversalEndsOnPaymentDay)
        : reversalEndsAt,
      bojNet: bojNetFields({ id, date, accountType, ...movement }, reference.participants),
    };
  });
}
