import { type Draft, joinKey } from '@kessai/contracts';
import { formatInstant, type IsoDate, tokyoTime } from '../calendar/dates';
import { groupBy } from '../common/collections';
import type { Citation } from '../common/drafts';
import { LEAST_FACE_YEN } from '../market/plausibility';
import { cut, decimal, plain, sum } from '../money/decimal';
import { bojNetFields, type Participant } from './boj-net';
import { deadlinesOf } from './deadlines';
import { citeBusinessRules, citeGuidelines, guidelinesOn } from './guidelines';
import type { Scheme, Settlement } from './netting';
import type { Legs } from './schemes';
import type { Agreement, PairDay, Parties } from './trade';

export type Instruction = Draft<'jgb-instruction'>;

type Movement = Pick<Instruction, 'deliverer' | 'receiver' | 'face' | 'payer' | 'payee' | 'amount'>;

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
  return 1 + cut(limit, LEAST_FACE_YEN).minus(cut(face, LEAST_FACE_YEN)).toNumber();
}

export function instructionsOf(
  { settlementDate: date, parties }: PairDay,
  settlements: readonly Settlement[],
  reference: {
    readonly participants: readonly Participant[];
    /** The issues that pay a coupon or are redeemed that day. */
    readonly payingIssues: ReadonlySet<string>;
    readonly agreement?: Agreement;
    /** Whether BOJ-NET starts early that day. */
    readonly isExtended?: boolean;
  },
): Instruction[] {
  const guidelines = guidelinesOn(date);
  const { agreement, payingIssues, isExtended } = reference;
  // There are few times and many instructions, and writing an instant is slow.
  const instants = new Map<string, string>();
  const at = (time: string): string => {
    const instant = instants.get(time) ?? formatInstant(tokyoTime(date, time));
    instants.set(time, instant);
    return instant;
  };
  const takesEffect = isExtended ? guidelines.nettingTakesEffectWhenExtended : guidelines.nettingTakesEffect;

  return settlements.map((settlement) => {
    const { scheme, grossReason, legs } = settlement;
    const { security, accountType } = legs[0].trade;
    const id = joinKey(['jgb-instruction', date, ...parties, ...settlement.key]);
    const movement = movementOf(legs, parties);
    const isNetWithoutMoney = scheme !== 'gross' && movement.payer === null;
    const deadlines = deadlinesOf(legs, guidelines, { agreement, isPaymentDay: payingIssues.has(security) });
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
      effectiveAt: isNetWithoutMoney ? at(takesEffect) : undefined,
      targetAt: at(deadlines.target),
      deliverBy: deadlines.deliverBy && at(deadlines.deliverBy),
      cutOffAt: at(deadlines.cutOff),
      reversalEndsAt: at(deadlines.reversalEnds),
      bojNet: bojNetFields({ id, date, accountType, ...movement }, reference.participants),
    };
  });
}

/** IV.1(8): by trade, the face that was paired off, and so never moves. */
export function pairedOffFaces(instructions: readonly Instruction[]): [tradeId: string, face: string][] {
  const legs = instructions.flatMap(({ scheme, legs }) => (scheme === 'pair-off' ? legs : []));
  return [...groupBy(legs, ({ tradeId }) => tradeId)].map(([tradeId, own]) => [
    tradeId,
    plain(sum(own.map(({ face }) => face))),
  ]);
}
