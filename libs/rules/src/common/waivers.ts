import type { Draft, Input } from '@kessai/contracts';
import { alert, OWN_CHECK } from './drafts';

/** Whoever waives a charge expects it to go, so a waiver that meets none is answered. */
export function unmatchedWaiver({ ref, date }: Input<'waiver'>): Draft<'alert'> {
  const message =
    `The waiver of ${ref} for ${date} meets no charge of that day. If its ref or date is mistyped, cancel it and send it ` +
    `again. Otherwise send the status that has ${ref} failing.`;
  return alert({ ...OWN_CHECK, code: 'unmatched-waiver', severity: 'warning', date, ref, message });
}
