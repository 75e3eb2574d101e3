import { type Instrument, isBond } from '../market/instrument';

/** Of bonds, only convertibles settle by DVP. The rules on fails and buy-in do not reach the others. */
export function settlesByDvp({ kind }: Instrument): boolean {
  return !isBond(kind) || kind === 'convertible-bond';
}
