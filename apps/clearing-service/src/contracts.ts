import { defineShelf, type Desk, instruments, prices, tradingVolumes } from '@kessai/engine';
import { derivatives, type IsoDate } from '@kessai/rules';

export const contracts = defineShelf('derivative', ({ security }) => [security]);

function instrumentsAt(desk: Desk): derivatives.Reference['instrumentOf'] {
  return (security) => desk.read(instruments, security).current[0];
}

export function readContract(desk: Desk, security: string, date: IsoDate): derivatives.Contract | undefined {
  const terms = derivatives.contractOn(desk.read(contracts, security).histories[0], date);
  return terms && derivatives.contractOf(terms, instrumentsAt(desk));
}

/** Every contract that a code has stood for. */
export function readContractsUnder(desk: Desk, security: string): derivatives.Contract[] {
  return derivatives
    .contractsUnder(desk.read(contracts, security).histories[0])
    .map((terms) => derivatives.contractOf(terms, instrumentsAt(desk)));
}

export function readReference(desk: Desk, date: IsoDate): derivatives.Reference {
  return {
    contractOf: (security) => readContract(desk, security, date),
    instrumentOf: instrumentsAt(desk),
    pricesOf: (security, day) => desk.read(prices, security, day).current,
    volumesOf: (security, half) => desk.read(tradingVolumes, security, half).current,
  };
}
