import { type Instrument, isBond } from '../market/instrument';

/** Business Rules 47(2). Of bonds, only convertibles settle by DVP. The rules on fails and buy-in reach nothing else. */
export function settlesByDvp({ kind, outsideDvp }: Instrument): boolean {
  return !outsideDvp && (!isBond(kind) || kind === 'convertible-bond');
}
