import type { Draft, InstrumentKind, Purpose } from '@kessai/contracts';
import type { Instrument } from '../market/instrument';
import type { MarketPrice } from './market-price';
import { isJsccPurpose } from './purposes';

/** Appendix 5 and 6 leave out margin for when-issued trades. */
const RECEIVED_BY_JSCC: readonly Purpose[] = ['participant-bond', 'security-money'];

/** Appendix 7(2) to (5). */
const REPORTED_KINDS: readonly InstrumentKind[] = [
  'preferred-equity',
  'investment-trust',
  'bond-investment-trust',
  'investment-security',
  'trust-certificate',
];

const FOREIGN_ISIN = /^(?!JP)[A-Z]{2}[A-Z0-9]{9}\d$/;

/** Appendix 5 and 6: where the account is in which JSCC receives a security for the Exchange. */
export function custodian(
  { kind }: Instrument,
  purpose: Purpose,
  market: MarketPrice | undefined,
): Draft<'collateral-value'>['custodian'] {
  if (!RECEIVED_BY_JSCC.includes(purpose) || kind === 'covered-warrant') return null;
  if (kind === 'government-bond') return 'BOJ';
  // 6(2) is for listed investment securities only, and an exchange's price is the sign of a listing.
  if (kind === 'investment-security' && market?.exchange === undefined) return null;
  return 'JASDEC';
}

/** Appendix 7: whether the participant reports on the deposit to JASDEC for the Exchange. */
export function reportsToJasdec({ kind, security }: Instrument, purpose: Purpose): boolean {
  if (isJsccPurpose(purpose)) return false;
  // 7(1) is for the stocks of domestic companies only.
  return kind === 'stock' ? !FOREIGN_ISIN.test(security) : REPORTED_KINDS.includes(kind);
}
