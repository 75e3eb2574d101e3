import type { Draft, Input } from '@kessai/contracts';
import { alert } from '../common/drafts';
import { citeExchange } from './table';

// Valid messages that no rule can use. Whoever sent one expects an effect, so each is answered.

export function directiveOnClosedDay({ date, security }: Input<'directive'>): Draft<'alert'> {
  const message =
    `The substitute-price directive for ${security ?? 'every security'} is dated ${date}, when nothing can be ` +
    'deposited. Cancel it and send it with its deposit day, or open the day with a calendar-day.';
  const about = { ...citeExchange(date, 'Appendix 1'), date, security };
  return alert({ ...about, code: 'directive-on-closed-day', severity: 'warning', message });
}

export function ratioForExchange({ date, purpose, kind }: Input<'collateral-ratio'>): Draft<'alert'> {
  const message =
    `The collateral-ratio for ${kind} in ${purpose} is not used: the Exchange's purposes go by its own table. ` +
    "Cancel it and, if it is JSCC's ratio, send it with one of JSCC's purposes.";
  const about = { ...citeExchange(date), date, ref: purpose, qualifiers: [kind] };
  return alert({ ...about, code: 'ratio-not-used', severity: 'warning', message });
}
