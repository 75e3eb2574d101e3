import type { Input } from '@kessai/contracts';
import { compareText } from '../common/collections';

export type Holding = readonly [security: string, quantity: string];

/** What an account holds and must hold. Plain JSON, so that it can be carried from day to day. */
export interface Balances {
  /** In order of security; none is zero. */
  readonly holdings: readonly Holding[];
  readonly required: string;
  /** The splits and reverse splits of what it holds, since which no balance has been stated. */
  readonly unrestated?: readonly Input<'corporate-event'>[];
}

/** Applies changes, given in order of date. Undefined once nothing is held or required. */
export function carryForward(
  before: Balances | undefined,
  holdingChanges: readonly Input<'collateral-holding'>[],
  requirementChanges: readonly Input<'collateral-requirement'>[],
  resizings: readonly Input<'corporate-event'>[] = [],
): Balances | undefined {
  const quantities = new Map(before?.holdings);
  for (const { security, quantity } of holdingChanges) quantities.set(security, quantity);
  const holdings = [...quantities]
    .filter(([, quantity]) => quantity !== '0')
    .sort(([first], [second]) => compareText(first, second));
  const required = requirementChanges.at(-1)?.amount ?? before?.required ?? '0';
  if (holdings.length === 0 && required === '0') return undefined;
  const unrestated = [...(before?.unrestated ?? []), ...resizings].filter(
    ({ security }) =>
      quantities.has(security) && !holdingChanges.some((change) => change.security === security),
  );
  return unrestated.length > 0 ? { holdings, required, unrestated } : { holdings, required };
}
