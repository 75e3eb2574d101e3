import type { Draft, Input } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import { alert, OWN_CHECK } from '../common/drafts';

type Directive = Input<'directive'>;

/** Of one day's directives of one kind: that for the security, else that for all securities. */
export function directiveFor(directives: readonly Directive[], security: string): Directive | undefined {
  return (
    directives.find((directive) => directive.security === security) ??
    directives.find((directive) => directive.security === undefined)
  );
}

const SETTING_A_PRICE: readonly Directive['kind'][] = [
  'offer-base-price',
  'substitute-price',
  'jscc-substitute-price',
];

/** No one price fits every security, unless it is nothing. Such a directive is not applied. */
export function isUnnamedPrice({ kind, security, value }: Directive): boolean {
  return security === undefined && value !== '0' && SETTING_A_PRICE.includes(kind);
}

interface Surroundings {
  readonly calendar: Calendar;
  readonly isKnown: (security: string) => boolean;
}

function faultOf(directive: Directive, { calendar, isKnown }: Surroundings): string | undefined {
  const { kind, date, security } = directive;
  if (isUnnamedPrice(directive)) {
    const forAll =
      kind === 'substitute-price' ? ', or a substitute-ratio directive for the whole market' : '';
    return `sets one price for every security, and is not applied. Cancel it, and send it with its security${forAll}.`;
  }
  if (!calendar.isOpen(date))
    return 'is for a closed day. Cancel it and send it with a business day, or open the day with a calendar-day.';
  if (security === undefined || isKnown(security)) return undefined;
  return `names ${security}, which is not a known instrument. Send its instrument or, if the code is mistyped, cancel the directive and send it again.`;
}

/** Whoever sends a directive expects an effect, so one that can have none is answered. */
export function unusableDirective(directive: Directive, surroundings: Surroundings): Draft<'alert'>[] {
  const fault = faultOf(directive, surroundings);
  if (fault === undefined) return [];
  const { kind, date, security } = directive;
  const message = `The ${kind} directive of ${date} ${fault}`;
  return [
    alert({
      ...OWN_CHECK,
      code: 'unusable-directive',
      severity: 'error',
      date,
      security,
      qualifiers: [kind],
      message,
    }),
  ];
}
