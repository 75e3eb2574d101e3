import type { Draft, InstrumentKind } from '@kessai/contracts';
import { hasMatured, type Instrument, isBond } from '../market/instrument';
import type { DepositDay } from './deposit-day';
import { articleOf, describeExclusion, exclusionsOf } from './exclusion';
import { isInflationLinked } from './market-price';
import type { SecurityFacts } from './security-facts';
import { tableOn } from './table';

type Eligibility =
  | { readonly eligible: true; readonly ratio: string }
  | {
      readonly eligible: false;
      readonly grounds: Pick<Draft<'substitute-price'>, 'reason' | 'redeemed'>;
      readonly explanation: string;
    };

const WITHOUT_NOTE_3: readonly InstrumentKind[] = ['government-bond', 'government-guaranteed-bond'];
const UNDER_NOTE_4: readonly InstrumentKind[] = ['corporate-bond', 'convertible-bond'];

function ineligible(reason: NonNullable<Draft<'substitute-price'>['reason']>, why: string): Eligibility {
  return { eligible: false, grounds: { reason }, explanation: `Ineligible: ${why}` };
}

/** The Exchange's ratio for a security on a deposit day, or the first reason why it has none. */
export function eligibility(instrument: Instrument, facts: SecurityFacts, day: DepositDay): Eligibility {
  const { kind } = instrument;
  const { ratio } = tableOn(day.date).rows[kind];
  if (ratio === undefined) return ineligible('kind', `the table has no row for a ${kind} (Appendix 2)`);
  if (!instrument.underwritten && isBond(kind) && !WITHOUT_NOTE_3.includes(kind)) {
    return ineligible('not-underwritten', 'it was issued without an underwriter (Appendix 2, Note 3)');
  }
  if (!instrument.issuerListed && UNDER_NOTE_4.includes(kind)) {
    return ineligible('issuer-not-listed', "its issuer's stock is not listed in Japan (Appendix 2, Note 4)");
  }
  if (!instrument.jsccEligible && isInflationLinked(instrument)) {
    return ineligible('not-cleared', 'it is inflation-linked and JSCC does not clear it (Appendix 2)');
  }
  // A deposit day is a business day, so any that is later than the event is the next one or beyond.
  const exclusion = exclusionsOf(instrument, facts).find(({ date }) => date < day.date);
  if (exclusion) {
    return ineligible(
      exclusion.reason,
      `${describeExclusion(exclusion, instrument.security)} (${articleOf(exclusion)})`,
    );
  }
  if (isBond(kind) && hasMatured(instrument, day.date)) {
    return {
      eligible: false,
      grounds: { redeemed: true },
      explanation: `Ineligible: it was redeemed on ${instrument.maturityDate}`,
    };
  }
  // Appendix 1, proviso.
  return { eligible: true, ratio: facts.otherDirective?.('substitute-ratio')?.percent ?? ratio };
}
