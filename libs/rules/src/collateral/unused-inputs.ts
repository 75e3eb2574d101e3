import type { Draft, Input } from '@kessai/contracts';
import { alert, OWN_CHECK } from '../common/drafts';
import { type Instrument, isBond } from '../market/instrument';
import { decimal } from '../money/decimal';
import { citeExchange } from './table';

// Valid messages that no rule can use as their sender meant. Whoever sent one expects an effect, so each is answered.

export function directiveOnClosedDay({ kind, date, security }: Input<'directive'>): Draft<'alert'> {
  const message =
    `The ${kind} directive for ${security ?? 'every security'} is dated ${date}, when nothing can be ` +
    'deposited. Cancel it and send it with its deposit day, or open the day with a calendar-day.';
  const about = {
    ...citeExchange(date, 'Appendix 1'),
    date,
    security,
    qualifiers: kind === 'substitute-price' ? [] : [kind],
  };
  return alert({ ...about, code: 'directive-on-closed-day', severity: 'warning', message });
}

export function ratioForExchange({ date, purpose, kind }: Input<'collateral-ratio'>): Draft<'alert'> {
  const message =
    `The collateral-ratio for ${kind} in ${purpose} is not used: the Exchange's purposes go by its own table. ` +
    "Cancel it and, if it is JSCC's ratio, send it with one of JSCC's purposes.";
  const about = { ...citeExchange(date), date, ref: purpose, qualifiers: [kind] };
  return alert({ ...about, code: 'ratio-not-used', severity: 'warning', message });
}

/** A ratio above nothing and at most 1% is most likely a fraction, such as 0.7 for 70%. */
export function ratioAsFraction(input: Input<'collateral-ratio' | 'directive'>): Draft<'alert'>[] {
  const { date, kind } = input;
  const {
    percent = '0',
    what,
    ...about
  } = input.type === 'directive'
    ? { percent: input.percent, what: `${kind} directive`, security: input.security }
    : {
        percent: input.ratio,
        what: `collateral-ratio for ${kind} in ${input.purpose}`,
        ref: input.purpose,
        qualifiers: [
          kind,
          input.maxYears ?? '',
          ...[input.forParticipant ?? [], input.forSecurity ?? []].flat(),
        ],
      };
  if (percent === '0' || decimal(percent).gt(1)) return [];
  const message =
    `The ${what} of ${date} is applied as ${percent}%. Ratios are percent: if it is meant as a fraction, ` +
    `send it again as ${decimal(percent).times(100).toFixed()}.`;
  return [alert({ ...OWN_CHECK, ...about, code: 'implausible-ratio', severity: 'warning', date, message })];
}

/** An event that befalls no security, as one with a mistyped code does. */
export function unmatchedEvent(
  { security, kind, date }: Input<'corporate-event'>,
  instrument: Instrument | undefined,
): Draft<'alert'>[] {
  if (instrument && (kind !== 'acceleration' || isBond(instrument.kind))) return [];
  const fault = instrument
    ? `it is a ${instrument.kind}, and only a bond can be accelerated. Cancel the event, and send it for each of the issuer's bonds`
    : 'that is not a known instrument. Send its instrument or, if the code is mistyped, cancel the event and send it again';
  const message = `The ${kind} of ${security} on ${date} has no effect: ${fault}.`;
  return [
    alert({
      ...OWN_CHECK,
      code: 'unmatched-event',
      severity: 'warning',
      date,
      security,
      qualifiers: [kind],
      message,
    }),
  ];
}
