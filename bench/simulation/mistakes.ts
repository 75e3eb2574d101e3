import { type Input, type InputMessage, INPUTS } from '@kessai/contracts';

const more = (quantity: string, by: bigint): string => String(BigInt(quantity) + by);

/** The message that withdraws a fact. */
export function cancellationOf(fact: Input): InputMessage {
  const key: readonly string[] = INPUTS[fact.type].key;
  const fields = Object.entries(fact).filter(([name]) => name === 'type' || key.includes(name));
  return { ...Object.fromEntries(fields), cancelled: true } as InputMessage;
}

/** A wrong statement under the fact's own key, which would change the books if it stood. */
export function misstated(fact: Input): InputMessage {
  switch (fact.type) {
    case 'delivery-status':
    case 'jgb-status':
      return { ...fact, unsettled: more(fact.unsettled, 100_000n) };
    case 'price':
      return { ...fact, value: `1${fact.value}` };
    case 'buyin-request':
    case 'buyin-offer':
    case 'close-out':
    case 'collateral-holding':
    case 'delivery-slip':
    case 'futures-tender':
      return { ...fact, quantity: more(fact.quantity, 100n) };
    case 'collateral-requirement':
    case 'default-loss':
    case 'default-resource':
      return { ...fact, amount: more(fact.amount, 10n ** 12n) };
    case 'default-recovery':
      return { ...fact, participant: 'STRANGER' };
    case 'collateral-ratio':
      return { ...fact, ratio: '10' };
    case 'reference-rate':
      return { ...fact, rate: '2' };
    case 'jgb-trade':
      return { ...fact, receiver: 'STRANGER', face: more(fact.face, 5_000_000_000n) };
    case 'trade':
      return { ...fact, participant: 'STRANGER', quantity: more(fact.quantity, 100n) };
    case 'derivative':
      return { ...fact, multiplier: more(fact.multiplier ?? '100', 15n) };
    case 'position-transfer':
      return { ...fact, to: 'STRANGER', long: more(fact.long, 1n) };
    case 'exercise-notice':
      return { ...fact, declined: '100' };
    case 'jgb-agreement':
      return { ...fact, scheme: fact.scheme === 'none' ? 'pair-off' : 'none', failsCharge: false };
    case 'instrument':
      return { ...fact, kind: fact.kind === 'stock' ? 'convertible-bond' : 'stock' };
    default:
      return cancellationOf(fact);
  }
}

/** A fact that never happened, modelled on one that did, under a key that the market does not use. */
export function phantomOf(fact: Input): Input | undefined {
  switch (fact.type) {
    case 'delivery-status':
      return fact.unsettled === '0' || fact.side === 'receive'
        ? { ...fact, obligationId: `${fact.obligationId}-${fact.date}-X`, unsettled: '700' }
        : { type: 'waiver', ref: fact.obligationId, date: fact.date, reason: 'Sent in error' };
    case 'jgb-trade':
      return { ...fact, tradeId: `${fact.tradeId}-X`, deliverer: fact.receiver, receiver: fact.deliverer };
    case 'trade':
      return { ...fact, tradeId: `${fact.tradeId}-X` };
    case 'buyin-offer':
      return { ...fact, offerId: `${fact.offerId}-X` };
    case 'collateral-holding':
      return { ...fact, participant: 'STRANGER' };
    default:
      return undefined;
  }
}
