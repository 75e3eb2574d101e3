import { cite } from '../clearing/timetable';
import { alert } from '../common/drafts';
import type { Tender } from './events';
import { sizeOf } from './holding';
import { shown } from './points';
import type { Series } from './series';

/** Art. 73-10(1): exempt contracts that the other side does not match become taxable. JSCC chooses whose. */
export function checkExemptions(series: Series, tenders: readonly Tender[]): void {
  // Only a whole market can show it.
  if (series.holdings.reduce((total, { net }) => total + net, 0n) !== 0n) return;
  let [sold, bought] = [0n, 0n];
  for (const { participant, account, quantity } of tenders.filter(({ taxExempt }) => taxExempt)) {
    const { net } = series.holdingOf(participant, account);
    if (net < 0n) sold += BigInt(quantity);
    if (net > 0n) bought += BigInt(quantity);
  }
  if (sold === bought) return;
  const [{ security }, { date }] = [series.contract, series.day];
  const message =
    `${security} ends with ${shown(sold)} short and ${shown(bought)} long declared exempt from tax, so ${shown(sizeOf(sold - bought))} of the ` +
    `${sold > bought ? 'short' : 'long'} become taxable. Send the futures-tender of those that JSCC names again, without taxExempt.`;
  series.dues.results.push(
    alert({ ...cite('73-10(1)'), code: 'unmatched-exemption', severity: 'warning', date, security, message }),
  );
}
