import type { Trade } from '../clearing/trade';
import type { Contract } from './contract';

/** Art. 46-2 lists futures and options. A when-issued trade is one in securities. */
export const canBeGivenUp = ({ kind }: Contract): boolean => kind !== 'when-issued';

/** Arts. 46-2 and 73-33: a trade that is given up counts as made by its taker. */
export function holderOf({ participant, givenUpTo }: Trade, contract: Contract): string {
  return givenUpTo !== undefined && canBeGivenUp(contract) ? givenUpTo : participant;
}
