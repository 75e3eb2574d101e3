import { defineShelf, type Desk, instruments, prices, tradingVolumes } from '@kessai/engine';
import { derivatives, type IsoDate } from '@kessai/rules';

export const contracts = defineShelf('derivative', ({ security }) => [security]);

export function readContract(desk: Desk, security: string, date: IsoDate): derivatives.Contract | undefined {
  return derivatives.contractOn(desk.read(contracts, security).histories[0], date);
}

export function readReference(desk: Desk, date: IsoDate): derivatives.Reference {
  return {
    contractOf: (security) => readContract(desk, security, date),
    instrumentOf: (security) => desk.read(instruments, security).current[0],
    pricesOf: (security, day) => desk.read(prices, security, day).current,
    volumesOf: (security, half) => desk.read(tradingVolumes, security, half).current,
  };
}
